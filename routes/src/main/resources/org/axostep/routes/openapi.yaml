openapi: 3.1.0
info:
  title: AxoStep
  version: "1"
  description: Turns line drawings and surface models into STEP AP203 solids. A token is needed only if the service has one.
  license: {name: Apache-2.0, identifier: Apache-2.0}
security: [{}, {token: []}]
paths:
  /convert:
    post:
      operationId: convert
      summary: Convert one input and wait for the result.
      parameters: &input
        - {$ref: "#/components/parameters/name"}
        - {$ref: "#/components/parameters/options"}
        - {name: request-id, in: query, description: "A request with an id that was seen before gets that job.", schema: &id {type: string, minLength: 1, maxLength: 200}}
        - {name: Idempotency-Key, in: header, description: The same as request-id., schema: *id}
        - {name: correlation-id, in: query, description: Comes back in the reply., schema: *id}
        - {name: metadata, in: query, description: A JSON object that comes back in the reply., schema: {type: string}}
      requestBody: {$ref: "#/components/requestBodies/input"}
      responses:
        "200":
          description: "The best solid; if `Accept` prefers application/json to model/step, the whole result."
          headers:
            AxoStep-Status:
              description: If ambiguous, other solids draw the same, and the job has them.
              schema: {enum: [converted, ambiguous]}
            AxoStep-Review:
              description: The codes of the report's review, with commas between. Empty if the input fixes the solid.
              schema: {type: string}
            Location: {description: The job., schema: {type: string}}
          content:
            model/step: {}
            application/json: {schema: {$ref: reply.schema.json}}
        "400": {$ref: "#/components/responses/refused"}
        "409": {$ref: "#/components/responses/conflict"}
        "413": {$ref: "#/components/responses/refused"}
        "422":
          description: "Rejected. The body is the report; with `Accept: application/json`, the whole result."
          content: {application/json: {}}
        "504": {$ref: "#/components/responses/error"}
        default: {$ref: "#/components/responses/error"}
  /jobs:
    post:
      operationId: submit
      summary: Accept one input. The job is on disk before the answer is sent.
      parameters: *input
      requestBody: {$ref: "#/components/requestBodies/input"}
      responses:
        "202": {$ref: "#/components/responses/job"}
        "200": {$ref: "#/components/responses/job", description: The job that this request id has already.}
        "409": {$ref: "#/components/responses/conflict"}
        "400": {$ref: "#/components/responses/refused"}
        "413": {$ref: "#/components/responses/refused"}
        default: {$ref: "#/components/responses/error"}
    get:
      operationId: recentJobs
      summary: Jobs from all sources, newest first.
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 200}}
        - {name: before, in: query, description: Only the jobs before this one., schema: {type: string}}
        - {name: requestId, in: query, description: "Only this request's job, or its latest retry.", schema: {type: string}}
      responses:
        "400": {$ref: "#/components/responses/refused"}
        "200":
          description: The jobs.
          headers:
            Link: {description: 'The next page, as rel="next", if there is one.', schema: {type: string}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Job"}}}}
  /jobs/{id}:
    get:
      operationId: job
      summary: One job's status and the names of its files.
      parameters: &job
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/job"}
        "404": {$ref: "#/components/responses/error"}
  /jobs/{id}/reply:
    get:
      operationId: reply
      summary: The whole result, with the headers that /convert gives.
      parameters: *job
      responses:
        "200": {description: The reply., content: {application/json: {schema: {$ref: reply.schema.json}}}}
        "202": {$ref: "#/components/responses/job", description: It has no result yet.}
        "404": {$ref: "#/components/responses/error"}
  /jobs/{id}/cancel:
    post:
      operationId: cancel
      summary: End a job that has no result yet, as rejected with CANCELLED.
      parameters: *job
      responses:
        "200": {$ref: "#/components/responses/job"}
        "404": {$ref: "#/components/responses/error"}
        "409": {$ref: "#/components/responses/error"}
  /jobs/{id}/retry:
    post:
      operationId: retry
      summary: Replay a job's dead letters, send a pending job again, or make a new job of a rejected one.
      parameters: *job
      responses:
        "202": {$ref: "#/components/responses/job", description: The job that does the work.}
        "404": {$ref: "#/components/responses/error"}
        "409": {$ref: "#/components/responses/error"}
  /jobs/{id}/files/{name}:
    get:
      operationId: file
      summary: One file of a finished job.
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {name: name, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: The file., content: {"*/*": {}}}
        "404": {$ref: "#/components/responses/error"}
  /health:
    get:
      operationId: health
      summary: UP; DEGRADED while some part fails; DOWN without the broker, with a full disk or while stopping. HEAD works too.
      security: []
      responses:
        "200": {$ref: "#/components/responses/health"}
        "503": {$ref: "#/components/responses/health"}
  /ready:
    get:
      operationId: ready
      summary: The same, but a front is not DOWN without the broker, since it still accepts jobs.
      security: []
      responses:
        "200": {$ref: "#/components/responses/health"}
        "503": {$ref: "#/components/responses/health"}
  /metrics:
    get:
      operationId: metrics
      summary: Prometheus metrics for each stage, the jobs and the process.
      responses:
        "200": {description: The text format., content: {text/plain: {}}}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    name:
      name: name
      in: query
      description: The file's name, whose extension gives its format. Without it, the body is a JSON request.
      schema: {type: string, examples: [part.dxf]}
    options:
      name: options
      in: query
      description: The command line's flags, each as a parameter of its own, as in `&units=in&plane=z%3D5`.
      style: form
      explode: true
      schema:
        type: object
        properties:
          axes: {type: string}
          units: {enum: [mm, cm, m, in, ft]}
          output-units: {enum: [mm, in]}
          length: {type: string}
          layer: {type: string}
          hidden-layer: {type: string}
          drawn-only: {type: boolean}
          true-projection: {type: boolean}
          thickness: {type: number}
          page: {type: integer}
          keep-facets: {type: boolean}
          strict: {type: boolean}
          plane: {type: string}
          clearance: {type: number}
          format: {type: string}
          faceted: {type: boolean}
          time-limit: {type: number}
          part-number: {type: string}
          part-name: {type: string}
          revision: {type: string}
          description: {type: string}
          author: {type: string}
          organization: {type: string}
          approval: {type: string}
          security-class: {type: string}
  requestBodies:
    input:
      required: true
      content:
        application/octet-stream: {}
        application/json: {schema: {$ref: request.schema.json}}
  responses:
    job:
      description: The job.
      content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}
    refused:
      description: The name, an option or the size is not taken, and no job was made. The body is a report.
      content: {application/json: {}}
    conflict:
      description: The request id was used for another file or other options. The body is a report.
      content: {application/json: {}}
    error:
      description: What went wrong, in words.
      content: {application/json: {schema: {type: object, required: [error], properties: {error: {type: string}}}}}
    health:
      description: The state, and the parts that are failing.
      content:
        application/json:
          schema:
            type: object
            properties:
              status: {enum: [UP, DEGRADED, DOWN]}
              failing: {type: array, items: {type: string}}
  schemas:
    Job:
      type: object
      required: [id, name, fileName, folder, source, status, time, files]
      properties:
        id: {type: string}
        name: {description: The stem of its files., type: string}
        fileName: {description: The input's name., type: string}
        folder: {description: Its subfolder of the inbox., type: string}
        source: {enum: [inbox, http, queue, route]}
        status: {enum: [pending, converted, ambiguous, rejected, dead-letter]}
        time: {description: When it was accepted., type: string, format: date-time}
        finished: {type: string, format: date-time}
        problem: {description: The main cause of a rejection., type: string}
        requestId: {type: string}
        correlationId: {type: string}
        metadata: {type: object}
        retriedAs: {description: The job that a retry has put in its place., type: string}
        files: {description: The report comes last., type: array, items: {type: string}}
