tags:
  - {name: Logbooks, description: "Images of ships' logbooks"}
paths:
  /i:
    get:
      tags: [Logbooks]
      summary: Select logbook images
      parameters:
        - {name: archive, in: query, schema: {type: string}, description: By name or pid}
        - {name: platform, in: query, schema: {type: string}, description: By name or pid}
        - {name: document, in: query, schema: {type: string}, description: "By name, pid or id"}
        - {name: region, in: query, schema: {type: string}, description: Standard or colloquial}
        - {name: from, in: query, schema: {type: string}, description: "A date, month or year"}
        - {name: to, in: query, schema: {type: string}, description: "A date, month or year"}
        - {name: bbox, in: query, schema: {type: string}, description: "west,south,east,north"}
        - {name: quantity, in: query, schema: {type: string}, description: Such as wind_speed}
        - {name: format, in: query, schema: {type: string}, description: "json, csv or zip"}
        - {$ref: '#/components/parameters/offset'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200': {description: "JSON, CSV or a zip"}
        default: {$ref: '#/components/responses/Problem'}
  /i/{uuid}:
    parameters:
      - {name: uuid, in: path, required: true, schema: {type: string}, description: The id of an image}
    get:
      tags: [Logbooks]
      summary: One scan
      responses:
        '200': {description: "As it was deposited, or a PNG for a caller who may not download"}
        default: {$ref: '#/components/responses/Problem'}
  /i/bundle.rng:
    get:
      tags: [Logbooks]
      summary: The schema of a bundle
      responses:
        '200': {description: RELAX NG}
        default: {$ref: '#/components/responses/Problem'}
  /i/duplicates:
    post:
      tags: [Logbooks]
      summary: Find duplicate scans
      description: Staff.
      responses:
        '202': {description: "A job, to be watched at Location", content: {application/json: {schema: {$ref: '#/components/schemas/Job'}}}}
        default: {$ref: '#/components/responses/Problem'}
