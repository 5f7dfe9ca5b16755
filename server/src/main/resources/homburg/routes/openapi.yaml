openapi: 3.1.0
info:
  title: Homburg
  version: 0.1.0
  license: {name: Apache License 2.0, identifier: Apache-2.0}
  description: >-
    Send Authorization as Bearer with a token, or as Basic. Without either you are the public, who only read.
    Reads carry an ETag. Errors are application/problem+json, whose detail names the cause.
security: [{}, {bearer: []}, {basic: []}]
tags:
  - {name: Depositing, description: "New objects, one by one or many at once"}
  - {name: Objects, description: "Descriptions, states, rights and versions"}
  - {name: Datastreams, description: "The bytes of an object"}
  - {name: Presentations, description: "Pictures, clips, streams and text that are made from files"}
  - {name: Finding, description: "Search, SPARQL and the content models"}
  - {name: IIIF, description: "Images and manifests for viewers"}
  - {name: Harvesting, description: "OAI-PMH"}
  - {name: Fedora 3, description: "The addresses that clients of Fedora 3 read"}
  - {name: Preservation, description: "Checks, repairs and purges"}
  - {name: Users, description: "Accounts and their tokens"}
  - {name: About, description: "The server and its vocabulary"}
  - {name: Pages, description: "What browsers show"}
paths:
  /objects:
    post:
      tags: [Depositing]
      summary: Deposit files and a description
      description: "Staff. Makes a FILE for each file and one logical object, all or nothing."
      parameters:
        - {$ref: '#/components/parameters/message'}
        - {name: Idempotency-Key, in: header, schema: {type: string}, description: Makes it safe to send the same deposit again}
      requestBody:
        content: {multipart/form-data: {schema: {$ref: '#/components/schemas/Deposit'}}}
      responses:
        '201': {description: "The pid of the logical object, those of its FILEs, and warnings", content: {application/json: {schema: {$ref: '#/components/schemas/Deposited'}}}}
        '409': {description: The pid is in use}
        default: {$ref: '#/components/responses/Problem'}
  /batches:
    post:
      tags: [Depositing]
      summary: Change many objects at once
      description: Staff. All or nothing.
      parameters:
        - {$ref: '#/components/parameters/message'}
        - {$ref: '#/components/parameters/dryRun'}
      requestBody:
        description: "The part objects is RDF about many objects. Each other part is a datastream named <pid>/<id>"
        content: {multipart/form-data: {}}
      responses:
        '200': {description: The objects that changed}
        '201': {description: "The same, if any is new"}
        default: {$ref: '#/components/responses/Problem'}
  /imports/{format}:
    parameters:
      - {name: format, in: path, required: true, schema: {type: string}, description: "The name of a format, such as csv or bagit"}
    post:
      tags: [Depositing]
      summary: Import a zip or a table
      description: Staff. Nothing changes if the input has an error.
      parameters:
        - {$ref: '#/components/parameters/dryRun'}
        - {name: rights, in: query, schema: {type: string}, description: For new objects that the input gives none}
        - {name: parent, in: query, schema: {type: string}, description: For new objects that the input puts nowhere}
        - {name: table, in: query, schema: {type: string}, description: "The path of the table, if the zip has several"}
        - {name: dates, in: query, schema: {type: string}, description: dmy or mdy}
        - {name: encoding, in: query, schema: {type: string}, description: Of text that is not Unicode}
        - {name: sheet, in: query, schema: {type: string}, description: "The name or number of a workbook's sheet"}
        - {name: map, in: query, schema: {type: string}, description: "How the columns are read, as CSV with the columns heading, property and split"}
        - {name: suggestMap, in: query, schema: {type: boolean}, description: "Only read the columns, and give the map in the report's tables"}
        - {name: split, in: query, schema: {type: string}, description: "What separates values where the map does not say, or none"}
        - {name: metadataOnly, in: query, schema: {type: boolean}, description: "Keep the names of files as text, and look for no file"}
      requestBody:
        description: "The file, as the body or in a form"
        content: {application/zip: {}, text/csv: {}, multipart/form-data: {}}
      responses:
        '202': {description: "A job, to be watched at Location", content: {application/json: {schema: {$ref: '#/components/schemas/Job'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /mods/rules:
    get:
      tags: [Depositing]
      summary: The rules by which MODS records give statements
      description: Staff.
      responses:
        '200': {description: The rules that are in force, content: {text/turtle: {}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      tags: [Depositing]
      summary: Put other rules in force
      description: Staff. Stored objects keep their statements until they are updated.
      requestBody: {content: {text/turtle: {}}}
      responses:
        '204': {description: They are in force}
        default: {$ref: '#/components/responses/Problem'}
  /mods/update:
    post:
      tags: [Depositing]
      summary: Give stored objects the statements of their MODS records
      description: Staff.
      responses:
        '202': {description: "A job, to be watched at Location", content: {application/json: {schema: {$ref: '#/components/schemas/Job'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /check-rights:
    post:
      tags: [Depositing]
      summary: Find the objects from Fedora 3 that are more open than their access control allowed
      description: Staff.
      parameters:
        - {name: mend, in: query, schema: {type: string, enum: [none, imported, all], default: none}, description: "Which get narrower rights: those that still have what the import gave them, or all"}
      requestBody: {description: "The site's mapping, if it has its own", content: {text/turtle: {}}}
      responses:
        '202': {description: "A job, to be watched at Location", content: {application/json: {schema: {$ref: '#/components/schemas/Job'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /exports/{format}/{pid}:
    parameters:
      - {name: format, in: path, required: true, schema: {type: string}, description: "The name of a format, such as csv or bagit"}
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Depositing]
      summary: Export an object with all below it
      description: Staff.
      parameters:
        - {name: private, in: query, schema: {type: boolean}, description: "For a format that is for publishing: also what the public may not see"}
      responses:
        '200': {description: The export, headers: {Homburg-Left-Out: {description: How many objects are left out because they are not public, schema: {type: integer}}}}
        default: {$ref: '#/components/responses/Problem'}
  /jobs/{id}:
    parameters:
      - {name: id, in: path, required: true, schema: {type: string}, description: The id of the job}
    get:
      tags: [Depositing]
      summary: Watch a job
      description: Staff. A restart forgets jobs.
      responses:
        '200': {description: "Its state, progress and report", content: {application/json: {schema: {$ref: '#/components/schemas/Job'}}, text/html: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Objects]
      summary: Read an object
      parameters:
        - {$ref: '#/components/parameters/version'}
        - {name: format, in: query, schema: {type: string}, description: "ttl, jsonld, rdf, nt, json or html, in place of Accept"}
      responses:
        '200': {description: Its description, content: {text/turtle: {}, application/ld+json: {}, application/rdf+xml: {}, application/n-triples: {}, application/json: {schema: {$ref: '#/components/schemas/Object'}}, text/html: {}}}
        '410': {description: It was deleted}
        default: {$ref: '#/components/responses/Problem'}
    put:
      tags: [Objects]
      summary: Create or replace a description
      description: "Staff. <> is the object. Its datastreams stay."
      parameters:
        - {$ref: '#/components/parameters/message'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/ifMatch'}
        - {name: state, in: query, schema: {type: string}, description: active or draft}
      requestBody:
        content: {text/turtle: {}, application/ld+json: {}, application/rdf+xml: {}, application/n-triples: {}}
      responses:
        '201': {description: Created}
        '204': {description: Replaced}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      tags: [Objects]
      summary: Change a description
      description: Staff.
      parameters:
        - {$ref: '#/components/parameters/message'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/ifMatch'}
      requestBody:
        description: A SPARQL Update on this one object
        content: {application/sparql-update: {}}
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Objects]
      summary: Delete an object
      description: Staff.
      parameters:
        - {$ref: '#/components/parameters/message'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/ifMatch'}
      responses:
        '204': {description: Deleted. It can be restored}
        '409': {description: Other objects still need it}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/state:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    put:
      tags: [Objects]
      summary: Publish or unpublish
      description: Staff.
      parameters:
        - {$ref: '#/components/parameters/message'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/ifMatch'}
      requestBody:
        description: active or draft
        content: {text/plain: {}}
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/rights:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    put:
      tags: [Objects]
      summary: Set rights
      description: Staff.
      parameters:
        - {$ref: '#/components/parameters/message'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/ifMatch'}
        - {name: below, in: query, schema: {type: boolean}, description: "Also for all members, at any depth"}
      requestBody:
        description: The pid of a RIGHTS object
        content: {text/plain: {}}
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/restore:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    post:
      tags: [Objects]
      summary: "Undo a deletion, or go back to a version"
      description: Staff.
      parameters:
        - {$ref: '#/components/parameters/message'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/ifMatch'}
        - {$ref: '#/components/parameters/version'}
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/normalize:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    post:
      tags: [Objects]
      summary: Make the missing preservation files
      description: Staff.
      parameters:
        - {name: as, in: query, schema: {type: string}, description: "The file type to make in place of the model's, such as FFV1"}
        - {name: again, in: query, schema: {type: boolean}, description: Makes the copies anew that Homburg made before}
      responses:
        '200': {description: The FILEs that were made, content: {application/json: {schema: {$ref: '#/components/schemas/Deposited'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/versions:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Objects]
      summary: List versions
      parameters:
        - {$ref: '#/components/parameters/offset'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200': {description: "When each was made, and for staff by whom and why", content: {application/json: {}, text/html: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/members:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Objects]
      summary: List members in their order
      parameters:
        - {$ref: '#/components/parameters/offset'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200': {description: "total, members and next", content: {application/json: {}, text/html: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/validation:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Objects]
      summary: Check against the content models
      description: Staff.
      responses:
        '200': {description: "valid, violations and warnings", content: {application/json: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/datastreams:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Datastreams]
      summary: List datastreams
      parameters:
        - {$ref: '#/components/parameters/version'}
      responses:
        '200': {description: "Their ids, types, sizes and digests", content: {application/json: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/datastreams/{id}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
      - {name: id, in: path, required: true, schema: {type: string}, description: "The id of the datastream, such as CONTENT"}
    get:
      tags: [Datastreams]
      summary: Read the bytes
      parameters:
        - {$ref: '#/components/parameters/version'}
        - {$ref: '#/components/parameters/range'}
      responses:
        '200': {description: The bytes}
        '206': {description: The range that was asked for}
        '307': {description: They are held at another URL}
        default: {$ref: '#/components/responses/Problem'}
    put:
      tags: [Datastreams]
      summary: Add or replace a datastream
      description: Staff.
      parameters:
        - {$ref: '#/components/parameters/message'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/ifMatch'}
        - {name: url, in: query, schema: {type: string}, description: Stores a reference in place of bytes}
        - {name: Content-Digest, in: header, schema: {type: string}, description: sha-256 or sha-512. One that does not match is 400}
      requestBody:
        description: "The bytes, under their media type"
        content: {"*/*": {}}
      responses:
        '201': {description: Added}
        '204': {description: Replaced}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Datastreams]
      summary: Remove a datastream
      description: Staff. Earlier versions keep it.
      parameters:
        - {$ref: '#/components/parameters/message'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/ifMatch'}
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/disseminators:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Presentations]
      summary: List what an object offers
      responses:
        '200': {description: Names and parameters, content: {application/json: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/disseminators/{name}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
      - {name: name, in: path, required: true, schema: {type: string}, description: Such as IMAGE_PRESENTATION}
    get:
      tags: [Presentations]
      summary: Present an object
      parameters:
        - {name: maxWidth, in: query, schema: {type: integer}, description: "IMAGE_PRESENTATION: the width of the box"}
        - {name: maxHeight, in: query, schema: {type: integer}, description: "IMAGE_PRESENTATION: the height of the box"}
        - {name: page, in: query, schema: {type: integer}, description: "IMAGE_PRESENTATION: of a PDF or TIFF, from 1"}
        - {name: view, in: query, schema: {type: string}, description: "IMAGE_PRESENTATION of a sound: spectrogram or waveform"}
        - {name: format, in: query, schema: {type: string}, description: "jpeg for an image, mp4 for a video"}
        - {name: start, in: query, schema: {type: integer}, description: "From 0: milliseconds of sound and video, code points of text"}
        - {name: maxMilliSecs, in: query, schema: {type: integer}, description: "SOUND_PRESENTATION and VIDEO_PRESENTATION: the length"}
        - {name: maxChars, in: query, schema: {type: integer}, description: "TEXT_PRESENTATION: the length"}
        - {$ref: '#/components/parameters/range'}
      responses:
        '200': {description: "The image, sound, video, text or index XML"}
        '404': {description: The object does not offer it}
        '422': {description: Its file cannot be decoded}
        default: {$ref: '#/components/responses/Problem'}
  /failures:
    get:
      tags: [Presentations]
      summary: List failed presentations
      description: Staff.
      parameters:
        - {$ref: '#/components/parameters/offset'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200': {description: Each with its reason, content: {application/json: {}, text/html: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /failures/retry:
    post:
      tags: [Presentations]
      summary: Retry failed presentations
      description: Staff.
      parameters:
        - {name: pid, in: query, schema: {type: string}, description: Only those of one object}
      responses:
        '202': {description: "A job, to be watched at Location", content: {application/json: {schema: {$ref: '#/components/schemas/Job'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /prepare:
    post:
      tags: [Presentations]
      summary: Make the usual presentations ahead
      description: Staff.
      parameters:
        - {name: pid, in: query, schema: {type: string}, description: "An object, with all below it. Up to 100"}
      responses:
        '202': {description: "A job, to be watched at Location", content: {application/json: {schema: {$ref: '#/components/schemas/Job'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /measure:
    post:
      tags: [Objects]
      summary: Measure stored files anew
      description: Staff.
      parameters:
        - {name: pid, in: query, schema: {type: string}, description: "An object, with all below it. Up to 100"}
        - {name: all, in: query, schema: {type: boolean}, description: "Every FILE, in place of pid"}
      responses:
        '202': {description: "A job, to be watched at Location", content: {application/json: {schema: {$ref: '#/components/schemas/Job'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /search:
    get:
      tags: [Finding]
      summary: Search descriptions and texts
      parameters:
        - {name: q, in: query, schema: {type: string}, description: "Words, \"phrases\", field:word, prefix*, OR and -word. Anything malformed is searched as plain words"}
        - {name: sort, in: query, schema: {type: string}, description: "relevance, title, -title, date, -date, -added, -modified or position"}
        - {name: model, in: query, schema: {type: string}, description: A facet. Like all facets it can be repeated}
        - {name: collection, in: query, schema: {type: string}, description: "A facet: all that is below this object"}
        - {name: fileType, in: query, schema: {type: string}, description: A facet}
        - {name: creator, in: query, schema: {type: string}, description: A facet}
        - {name: year, in: query, schema: {type: string}, description: "A facet, which matches the dates that overlap it: 1918, 1914-1918, 1950s or 44 BC"}
        - {name: rights, in: query, schema: {type: string}, description: A facet}
        - {name: state, in: query, schema: {type: string}, description: "A facet for staff: active, draft or deleted"}
        - {name: facetLimit, in: query, schema: {type: integer}, description: How many values of each facet are given}
        - {$ref: '#/components/parameters/offset'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200': {description: Hits and facets, content: {application/json: {schema: {$ref: '#/components/schemas/Results'}}, text/html: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /sparql:
    get:
      tags: [Finding]
      summary: Run a query
      description: Without a query, the description of the service as RDF.
      parameters:
        - {name: query, in: query, schema: {type: string}, description: "SPARQL 1.1, over all that the caller may discover"}
        - {name: default-graph-uri, in: query, schema: {type: string}, description: Narrows the dataset}
        - {name: named-graph-uri, in: query, schema: {type: string}, description: Narrows the dataset}
        - {name: format, in: query, schema: {type: string}, description: "The end of a media type, such as csv or turtle, in place of Accept"}
      responses:
        '200': {description: "JSON, XML, CSV or TSV for a table, and RDF for a graph"}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Finding]
      summary: Run a long query
      requestBody:
        description: "The query, or a form with the field query"
        content: {application/sparql-query: {}, application/x-www-form-urlencoded: {}}
      responses:
        '200': {description: "JSON, XML, CSV or TSV for a table, and RDF for a graph"}
        default: {$ref: '#/components/responses/Problem'}
  /models:
    get:
      tags: [Finding]
      summary: List the content models
      responses:
        '200': {description: Each with what it inherits, content: {application/json: {}, text/html: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /iiif/image/{pid}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [IIIF]
      summary: An image service
      description: A page follows the pid after a comma.
      responses:
        '303': {description: To its info.json}
        default: {$ref: '#/components/responses/Problem'}
  /iiif/image/{pid}/info.json:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [IIIF]
      summary: Describe an image
      responses:
        '200': {description: "Image API 3, level 2"}
        default: {$ref: '#/components/responses/Problem'}
  /iiif/image/{pid}/{region}/{size}/{rotation}/{name}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
      - {name: region, in: path, required: true, schema: {type: string}, description: "full, square, x,y,w,h or pct:x,y,w,h"}
      - {name: size, in: path, required: true, schema: {type: string}, description: "max, w,h and the like"}
      - {name: rotation, in: path, required: true, schema: {type: string}, description: "0, 90, 180 or 270, after ! to mirror"}
      - {name: name, in: path, required: true, schema: {type: string}, description: "The quality and format, such as default.jpg"}
    get:
      tags: [IIIF]
      summary: Cut an image
      responses:
        '200': {description: JPEG or PNG}
        default: {$ref: '#/components/responses/Problem'}
  /iiif/manifest/{pid}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [IIIF]
      summary: A manifest
      parameters:
        - {name: format, in: query, schema: {type: string}, description: "With hls, each sound or video is a choice that starts with its stream"}
      responses:
        '200': {description: Presentation API 3}
        default: {$ref: '#/components/responses/Problem'}
  /iiif/collection/{pid}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [IIIF]
      summary: A collection
      parameters:
        - {name: page, in: query, schema: {type: integer}, description: "Of a collection with more than 1,000 members"}
      responses:
        '200': {description: Presentation API 3}
        default: {$ref: '#/components/responses/Problem'}
  /iiif/captions/{pid}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [IIIF]
      summary: The captions in a FILE
      parameters:
        - {name: track, in: query, schema: {type: integer}, description: "Of those inside a video, from 1"}
      responses:
        '200': {description: WebVTT in UTF-8}
        default: {$ref: '#/components/responses/Problem'}
  /oai:
    get:
      tags: [Harvesting]
      summary: "OAI-PMH 2.0"
      parameters:
        - {name: verb, in: query, schema: {type: string}, description: "One of the six verbs"}
        - {name: metadataPrefix, in: query, schema: {type: string}, description: "oai_dc or homburg_index"}
        - {name: identifier, in: query, schema: {type: string}, description: "info:fedora/PID"}
        - {name: set, in: query, schema: {type: string}, description: "A collection"}
        - {name: from, in: query, schema: {type: string}, description: "A day or second"}
        - {name: until, in: query, schema: {type: string}, description: "A day or second"}
        - {name: resumptionToken, in: query, schema: {type: string}, description: "From the page before"}
      responses:
        '200': {description: "XML, for errors of the protocol too"}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Harvesting]
      summary: "The same, with the arguments as a form"
      responses:
        '200': {description: "XML"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/oai:
    get:
      tags: [Harvesting]
      summary: "OAI-PMH 2.0"
      parameters:
        - {name: verb, in: query, schema: {type: string}, description: "One of the six verbs"}
        - {name: metadataPrefix, in: query, schema: {type: string}, description: "oai_dc or homburg_index"}
        - {name: identifier, in: query, schema: {type: string}, description: "info:fedora/PID"}
        - {name: set, in: query, schema: {type: string}, description: "A collection"}
        - {name: from, in: query, schema: {type: string}, description: "A day or second"}
        - {name: until, in: query, schema: {type: string}, description: "A day or second"}
        - {name: resumptionToken, in: query, schema: {type: string}, description: "From the page before"}
      responses:
        '200': {description: "XML, for errors of the protocol too"}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Harvesting]
      summary: "The same, with the arguments as a form"
      responses:
        '200': {description: "XML"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/risearch:
    get:
      tags: [Fedora 3]
      summary: "Query the resource index"
      parameters:
        - {name: query, in: query, schema: {type: string}, description: "The query"}
        - {name: lang, in: query, schema: {type: string}, description: "sparql or spo"}
        - {name: format, in: query, schema: {type: string}, description: "Sparql, CSV, TSV, Simple, json, count, N-Triples, RDF/XML or Turtle"}
        - {name: limit, in: query, schema: {type: string}, description: "The most rows"}
        - {name: distinct, in: query, schema: {type: string}, description: "on"}
      responses:
        '200': {description: "Tuples or triples"}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Fedora 3]
      summary: "The same, with the parameters as a form"
      responses:
        '200': {description: "Tuples or triples"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/describe:
    get:
      tags: [Fedora 3]
      summary: "Describe the repository"
      responses:
        '200': {description: "fedoraRepository"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects:
    get:
      tags: [Fedora 3]
      summary: "Find objects"
      parameters:
        - {name: terms, in: query, schema: {type: string}, description: "Words in any field"}
        - {name: query, in: query, schema: {type: string}, description: "Conditions such as pid~demo:*"}
        - {name: maxResults, in: query, schema: {type: string}, description: "25 unless given"}
        - {name: sessionToken, in: query, schema: {type: string}, description: "From the page before"}
        - {name: pid, in: query, schema: {type: string}, description: "true shows this field; so for the others"}
      responses:
        '200': {description: "result"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects/{pid}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Fedora 3]
      summary: "An object"
      parameters:
        - {name: asOfDateTime, in: query, schema: {type: string}, description: "A date and time"}
      responses:
        '200': {description: "objectProfile"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects/{pid}/datastreams:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Fedora 3]
      summary: "Its datastreams"
      parameters:
        - {name: asOfDateTime, in: query, schema: {type: string}, description: "A date and time"}
        - {name: profiles, in: query, schema: {type: string}, description: "true gives whole profiles"}
      responses:
        '200': {description: "objectDatastreams"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects/{pid}/datastreams/{id}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
      - {name: id, in: path, required: true, schema: {type: string}, description: "The id of a datastream, or in /get of a service"}
    get:
      tags: [Fedora 3]
      summary: "One datastream"
      parameters:
        - {name: asOfDateTime, in: query, schema: {type: string}, description: "A date and time"}
        - {name: validateChecksum, in: query, schema: {type: string}, description: "true reads the bytes"}
      responses:
        '200': {description: "datastreamProfile"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects/{pid}/datastreams/{id}/history:
    parameters:
      - {$ref: '#/components/parameters/pid'}
      - {name: id, in: path, required: true, schema: {type: string}, description: "The id of a datastream, or in /get of a service"}
    get:
      tags: [Fedora 3]
      summary: "Its versions"
      responses:
        '200': {description: "datastreamHistory"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects/{pid}/datastreams/{id}/content:
    parameters:
      - {$ref: '#/components/parameters/pid'}
      - {name: id, in: path, required: true, schema: {type: string}, description: "The id of a datastream, or in /get of a service"}
    get:
      tags: [Fedora 3]
      summary: "Its bytes"
      parameters:
        - {name: asOfDateTime, in: query, schema: {type: string}, description: "A date and time"}
        - {name: download, in: query, schema: {type: string}, description: "true makes it an attachment"}
      responses:
        '200': {description: "The bytes, or 302 to where they are held"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects/{pid}/methods:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Fedora 3]
      summary: "The disseminators"
      responses:
        '200': {description: "objectMethods"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects/{pid}/methods/{service}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
      - {name: service, in: path, required: true, schema: {type: string}, description: "Any pid"}
    get:
      tags: [Fedora 3]
      summary: "The disseminators"
      responses:
        '200': {description: "objectMethods"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects/{pid}/methods/{service}/{name}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
      - {name: service, in: path, required: true, schema: {type: string}, description: "Any pid"}
      - {name: name, in: path, required: true, schema: {type: string}, description: "The name of a disseminator, or in /get a date"}
    get:
      tags: [Fedora 3]
      summary: "A presentation"
      responses:
        '200': {description: "As the disseminator gives it"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects/{pid}/relationships:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Fedora 3]
      summary: "RELS-EXT and RELS-INT"
      parameters:
        - {name: subject, in: query, schema: {type: string}, description: "An IRI"}
        - {name: predicate, in: query, schema: {type: string}, description: "An IRI"}
        - {name: format, in: query, schema: {type: string}, description: "xml, n-triples, turtle or sparql"}
      responses:
        '200': {description: "Triples"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects/{pid}/versions:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Fedora 3]
      summary: "When its datastreams changed"
      responses:
        '200': {description: "fedoraObjectHistory"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects/{pid}/validate:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Fedora 3]
      summary: "Check it against its models, as staff"
      responses:
        '200': {description: "validation"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects/{pid}/objectXML:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Fedora 3]
      summary: "Its FOXML, with internal ids"
      responses:
        '200': {description: "FOXML 1.1"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/objects/{pid}/export:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Fedora 3]
      summary: "Export it"
      parameters:
        - {name: context, in: query, schema: {type: string}, description: "public, migrate or archive"}
      responses:
        '200': {description: "FOXML 1.1"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/get/{pid}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Fedora 3]
      summary: "An object, by its older link"
      responses:
        '200': {description: "objectProfile"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/get/{pid}/{id}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
      - {name: id, in: path, required: true, schema: {type: string}, description: "The id of a datastream, or in /get of a service"}
    get:
      tags: [Fedora 3]
      summary: "A datastream, by its older link"
      responses:
        '200': {description: "The bytes"}
        default: {$ref: '#/components/responses/Problem'}
  /fedora/get/{pid}/{id}/{name}:
    parameters:
      - {$ref: '#/components/parameters/pid'}
      - {name: id, in: path, required: true, schema: {type: string}, description: "The id of a datastream, or in /get of a service"}
      - {name: name, in: path, required: true, schema: {type: string}, description: "The name of a disseminator, or in /get a date"}
    get:
      tags: [Fedora 3]
      summary: "A method, or a datastream at a date"
      responses:
        '200': {description: "The bytes"}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/fixity:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Preservation]
      summary: Check one object now
      description: Staff.
      responses:
        '200': {description: intact and problems, content: {application/json: {}, text/html: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /fixity:
    get:
      tags: [Preservation]
      summary: What the checks have found
      description: Staff.
      responses:
        '200': {description: "checked, oldest, newest and damaged", content: {application/json: {}, text/html: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/repair:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    post:
      tags: [Preservation]
      summary: Mend an object from good copies
      description: Admin.
      requestBody:
        description: "Copies of its files, under any names"
        content: {multipart/form-data: {}}
      responses:
        '200': {description: "What was repaired, and a new check"}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/purge:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    post:
      tags: [Preservation]
      summary: Remove an object for good
      description: Admin. It cannot be undone.
      parameters:
        - {$ref: '#/components/parameters/message'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/ifMatch'}
      responses:
        '200': {description: What was purged}
        default: {$ref: '#/components/responses/Problem'}
  /verify:
    post:
      tags: [Preservation]
      summary: Check every object
      description: Admin.
      responses:
        '202': {description: "A job, to be watched at Location", content: {application/json: {schema: {$ref: '#/components/schemas/Job'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /reindex:
    post:
      tags: [Preservation]
      summary: Rebuild all that is derived
      description: Admin.
      responses:
        '202': {description: "A job, to be watched at Location", content: {application/json: {schema: {$ref: '#/components/schemas/Job'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /me:
    get:
      tags: [Users]
      summary: Who the caller is
      responses:
        '200': {description: "name, role and groups"}
        default: {$ref: '#/components/responses/Problem'}
  /users:
    get:
      tags: [Users]
      summary: List users
      description: Admin.
      responses:
        '200': {description: The users, content: {application/json: {}, text/html: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /users/{name}:
    parameters:
      - {name: name, in: path, required: true, schema: {type: string}, description: The name of the user}
    get:
      tags: [Users]
      summary: Read a user
      description: Admin.
      responses:
        '200': {description: "role, groups and tokens"}
        default: {$ref: '#/components/responses/Problem'}
    put:
      tags: [Users]
      summary: Add or change a user
      description: "Admin. With If-None-Match: * it only adds."
      requestBody:
        description: "Any of role, groups and password"
        content: {application/json: {}}
      responses:
        '200': {description: Changed}
        '201': {description: Added}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Users]
      summary: Remove a user
      description: Admin.
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /users/{name}/tokens:
    parameters:
      - {name: name, in: path, required: true, schema: {type: string}, description: The name of the user}
    post:
      tags: [Users]
      summary: Make a token
      description: Admin.
      parameters:
        - {name: label, in: query, schema: {type: string}, description: What it is for}
      responses:
        '201': {description: "Its id, and the token, which is not shown again"}
        default: {$ref: '#/components/responses/Problem'}
  /users/{name}/tokens/{id}:
    parameters:
      - {name: name, in: path, required: true, schema: {type: string}, description: The name of the user}
      - {name: id, in: path, required: true, schema: {type: string}, description: The id of the token}
    delete:
      tags: [Users]
      summary: Revoke a token
      description: Admin.
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /health:
    get:
      tags: [About]
      summary: Whether the repository serves
      responses:
        '200': {description: It does}
        '503': {description: "The database is down, or the work of a background thread fails"}
        default: {$ref: '#/components/responses/Problem'}
  /metrics:
    get:
      tags: [About]
      summary: Requests, follower lag, cache hits and renderings
      responses:
        '200': {description: Text for Prometheus}
        default: {$ref: '#/components/responses/Problem'}
  /openapi.json:
    get:
      tags: [About]
      summary: This description
      responses:
        '200': {description: OpenAPI 3.1}
        default: {$ref: '#/components/responses/Problem'}
  /ontology:
    get:
      tags: [About]
      summary: The vocabulary
      responses:
        '200': {description: Turtle}
        default: {$ref: '#/components/responses/Problem'}
  /schemas/index.xsd:
    get:
      tags: [About]
      summary: The schema of the index XML
      responses:
        '200': {description: XML Schema}
        default: {$ref: '#/components/responses/Problem'}
  /:
    get:
      tags: [Pages]
      summary: The home page
      responses:
        '200': {description: A page}
        default: {$ref: '#/components/responses/Problem'}
  /api:
    get:
      tags: [Pages]
      summary: The API reference
      responses:
        '200': {description: A page}
        default: {$ref: '#/components/responses/Problem'}
  /login:
    get:
      tags: [Pages]
      summary: The login form
      responses:
        '200': {description: A page}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Pages]
      summary: Log a browser in
      requestBody:
        description: name and password
        content: {application/x-www-form-urlencoded: {}}
      responses:
        '303': {description: With the cookie}
        '403': {description: The form again}
        default: {$ref: '#/components/responses/Problem'}
  /deposit:
    get:
      tags: [Pages]
      summary: The deposit form
      description: Staff.
      responses:
        '200': {description: A page}
        default: {$ref: '#/components/responses/Problem'}
  /imports:
    get:
      tags: [Pages]
      summary: The import form
      description: Staff.
      responses:
        '200': {description: A page}
        default: {$ref: '#/components/responses/Problem'}
  /objects/{pid}/edit:
    parameters:
      - {$ref: '#/components/parameters/pid'}
    get:
      tags: [Pages]
      summary: The form of an object
      description: Staff.
      responses:
        '200': {description: A page}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Pages]
      summary: Save an object
      description: Staff.
      requestBody:
        content: {application/x-www-form-urlencoded: {}}
      responses:
        '303': {description: Saved}
        '200': {description: "The form again, with why it was refused"}
        default: {$ref: '#/components/responses/Problem'}
  /new:
    get:
      tags: [Pages]
      summary: The form of a new object
      description: Staff.
      parameters:
        - {name: model, in: query, schema: {type: string}, description: Whose form it is}
        - {name: parent, in: query, schema: {type: string}, description: What the object will be part of}
      responses:
        '200': {description: A page}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Pages]
      summary: Save a new object
      description: Staff.
      parameters:
        - {name: model, in: query, schema: {type: string}, description: Whose form it is}
        - {name: parent, in: query, schema: {type: string}, description: What the object will be part of}
      requestBody:
        content: {application/x-www-form-urlencoded: {}}
      responses:
        '303': {description: Saved}
        '200': {description: "The form again, with why it was refused"}
        default: {$ref: '#/components/responses/Problem'}
  /logout:
    post:
      tags: [Pages]
      summary: Log a browser out
      responses:
        '303': {description: To the home page}
        default: {$ref: '#/components/responses/Problem'}
  /assets/{name}:
    parameters:
      - {name: name, in: path, required: true, schema: {type: string}, description: The name of the file}
    get:
      tags: [Pages]
      summary: "A style sheet, script or icon"
      responses:
        '200': {description: The file}
        default: {$ref: '#/components/responses/Problem'}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer}
    basic: {type: http, scheme: basic}
  parameters:
    pid: {name: pid, in: path, required: true, schema: {type: string}, description: "Such as demo:dawn. A % in it is written %25"}
    version: {name: version, in: query, schema: {type: integer}, description: "A past version, from 1"}
    message: {name: message, in: query, schema: {type: string}, description: "Why, for the audit trail"}
    dryRun: {name: dryRun, in: query, schema: {type: boolean}, description: Only checks}
    ifMatch: {name: If-Match, in: header, schema: {type: string}, description: The ETag that was read. Any other is 412}
    range: {name: Range, in: header, schema: {type: string}, description: One range of bytes}
    offset: {name: offset, in: query, schema: {type: integer}, description: "Where the list starts, from 0"}
    limit: {name: limit, in: query, schema: {type: integer}, description: "Its length, at most 1,000"}
  responses:
    Problem:
      description: A problem document. A refusal by a content model is 422, with violations
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
  schemas:
    Pids: {type: array, items: {type: string}}
    Violations:
      type: array
      items:
        type: object
        required: [pid, path, message]
        properties: {pid: {type: string}, path: {type: string}, message: {type: string}, model: {type: string}}
    Problem:
      type: object
      required: [status, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        violations: {$ref: '#/components/schemas/Violations'}
    Deposit:
      type: object
      additionalProperties: {type: string}
      properties:
        file: {type: array, items: {type: string, format: binary}, description: Repeatable}
        title: {type: string, description: "Or any other Dublin Core element, or a name such as dcterms:spatial. Repeatable"}
        pid: {type: string, description: Minted unless it is given}
        model: {type: string, description: Follows from the files unless it is given}
        rights: {type: string, description: "Else those of the parent, else rights:private"}
        parent: {type: string, description: What it is part of}
        order: {type: number, description: Its place there}
        state: {type: string, description: active or draft}
        normalize: {type: boolean, description: Adds the preservation files}
        productionMethod: {type: string, description: How the files were made}
        original: {type: string, description: The FILE that they were made from}
        fileLanguage: {type: string, description: Their BCP 47 tag}
    Deposited:
      type: object
      required: [pid, files]
      properties:
        pid: {type: string}
        files: {$ref: '#/components/schemas/Pids'}
        warnings: {$ref: '#/components/schemas/Violations'}
    Object:
      type: object
      required: [pid, version, models, properties, datastreams, disseminators]
      properties:
        pid: {type: string}
        title: {type: string}
        state: {type: string}
        version: {type: integer}
        rights: {type: string}
        models: {$ref: '#/components/schemas/Pids'}
        properties: {type: object, additionalProperties: {type: array, items: {type: string}}}
        datastreams: {type: array, items: {type: object, required: [id, mediaType], properties: {id: {type: string}, mediaType: {type: string}}}}
        disseminators: {type: array, items: {type: string}}
    Results:
      type: object
      required: [total, hits, facets, complete]
      properties:
        total: {type: integer}
        next: {type: string}
        complete: {type: boolean}
        hits:
          type: array
          items:
            type: object
            required: [pid, title, models, highlights]
            properties:
              pid: {type: string}
              title: {type: string}
              models: {$ref: '#/components/schemas/Pids'}
              highlights: {type: array, items: {type: object, required: [pid, field, html], properties: {pid: {type: string}, field: {type: string}, html: {type: string}}}}
        facets:
          type: object
          additionalProperties: {type: array, items: {type: object, required: [value, label, count], properties: {value: {type: string}, label: {type: string}, count: {type: integer}}}}
        histogram: {type: array, items: {type: object, required: [from, to, count], properties: {from: {type: integer}, to: {type: integer}, count: {type: integer}}}}
        suggestion: {type: string, description: "For a query without hits, a spelling that has some"}
    Job:
      type: object
      required: [id, kind, state, phase, done]
      properties:
        id: {type: string}
        kind: {type: string}
        phase: {type: string}
        state: {enum: [running, finished, failed]}
        done: {type: integer}
        total: {type: integer}
        secondsLeft: {type: integer}
        detail: {type: string}
        report: {type: object}
