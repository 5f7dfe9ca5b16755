tags:
  - {name: Sound, description: "Recordings of nature"}
paths:
  /objects/{pid}/derivations:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    post:
      tags: [Sound]
      summary: "Derive a child medium, as staff"
      parameters:
        - {name: kind, in: query, schema: {type: string}, description: "excerpt, sound or spectrogram"}
        - {name: start, in: query, schema: {type: string}, description: "In milliseconds"}
        - {name: maxMilliSecs, in: query, schema: {type: string}, description: "The greatest length"}
        - {name: title, in: query, schema: {type: string}, description: "Of the new medium"}
      responses:
        '201': {description: "Its pid"}
        default: {$ref: '#/components/responses/Problem'}
