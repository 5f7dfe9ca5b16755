tags:
  - {name: Music, description: "Scores and their annotations"}
paths:
  /music/search:
    get:
      tags: [Music]
      summary: "Find a melody"
      parameters:
        - {name: pattern, in: query, schema: {type: string}, description: "At least four notes, such as A4-8;G5-4;F5-4;E5-2"}
        - {name: mode, in: query, schema: {type: string}, description: "melodic, diatonic, rhythmic or exact"}
        - {name: corpus, in: query, schema: {type: string}, description: "Keeps to what is below it"}
        - {name: offset, in: query, schema: {type: string}, description: "Where the page starts"}
        - {name: limit, in: query, schema: {type: string}, description: "50 unless given"}
      responses:
        '200': {description: "hits, each with its matches"}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/annotations:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Music]
      summary: "The annotations on an opus or a source"
      parameters:
        - {name: offset, in: query, schema: {type: string}, description: "Where the page starts"}
        - {name: limit, in: query, schema: {type: string}, description: "100 unless given"}
      responses:
        '200': {description: "An AnnotationPage"}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Music]
      summary: "Annotate, as staff, with one Web Annotation or a list of them as the body"
      responses:
        '201': {description: "The pids of the annotations"}
        default: {$ref: '#/components/responses/Problem'}
  /annotations/{pid}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Music]
      summary: "One annotation"
      responses:
        '200': {description: "A Web Annotation"}
        default: {$ref: '#/components/responses/Problem'}
