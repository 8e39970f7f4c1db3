# The files of this folder are joined into /api/v1/openapi.json. Each has a tag, its operations and their schemas.
#
# An operation has its function's name, and gets its path, methods, key scopes and usual problems from that function.
#   summary, description
#   query                    Its own parameters, written like properties
#   takes                    Parameters from this file
#   body, or body?           A type
#   replies                  By status: a type, "nothing", or {body, headers}
#   problems                 By status: the codes that are particular to it
#   function, path, methods  Only where one function serves several operations
#
# A schema is a line, "TYPE" or "TYPE. Description", or OpenAPI's keywords with such a line as their "type".
#   TYPE     string, integer, long, number, boolean, uuid, time, bytes, map (any object), any, or a schema's name;
#            TYPE[]; TYPE | null; Page<Name> for {data, nextCursor}; List<Name> for {data}
#   name?    A property is required unless its name ends in a question mark
#   extends  Begins with the properties of another schema

info:
  title: Wakeline
  description: |-
    Commands, fan-outs, timers and n8n's workflows, kept durably.

    Later versions only add: routes, optional request fields, reply fields, and values of enums in replies. A client
    should pass over what it does not know. The server refuses a request field or query parameter that it does not
    know, and takes a field that is null as left out.

    Each operation's `x-scopes` are the scopes of the keys that may call it.

security:
  - bearer: []
  - n8nHeader: []

securitySchemes:
  bearer: {type: http, scheme: bearer, description: An API key.}
  n8nHeader: {type: apiKey, in: header, name: X-N8N-API-KEY, description: "The same key, as n8n's clients send it."}

parameters:
  channel:
    in: path
    schema:
      type: string. The channel's name. It holds no slash, and does not begin with `wakeline:`.
      maxLength: 255
  wait:
    in: query
    name: wait?
    schema:
      type: number. Holds the request until the work has ended, for at most so many seconds.
      minimum: 0
      maximum: 200
      default: 0
  limit:
    in: query
    name: limit?
    schema:
      type: integer. How many entries a page has. More than 1,000 counts as 1,000.
      minimum: 1
      default: 100
  cursor:
    in: query
    name: cursor?
    schema: string. The `nextCursor` of the page before.
  projectId:
    in: query
    name: projectId?
    schema: string. Only for n8n's clients. There are no projects, so it must be empty.
  Idempotency-Key:
    in: header
    name: Idempotency-Key?
    schema: string. For a day, the same key and body give the first resource again, and another body gets 409.
  If-None-Match:
    in: header
    name: If-None-Match?
    schema: string. The `ETag` of an earlier answer.
  Accept-Language:
    in: header
    name: Accept-Language?
    schema: string. The languages in which texts are wanted.

headers:
  ETag: {description: What to send as `If-None-Match`., required: true, schema: {type: string}}
  Location: {description: The path at which to read it., required: true, schema: {type: string}}
  Retry-After: {description: Seconds to wait before trying again., required: true, schema: {type: integer}}

responses:
  BadRequest:
    description: The request is malformed. `field` names the part at fault.
    content: &problem
      application/problem+json:
        schema: {$ref: "#/components/schemas/Problem"}
  Unauthorized:
    description: The key is missing, unknown or revoked.
    content: *problem
  Forbidden:
    description: The key's scope or grants do not reach this.
    content: *problem
  NotFound:
    description: There is no such thing, or it belongs to another owner.
    content: *problem
  PayloadTooLarge:
    description: The body is over the server's limit, by default 16 MB.
    content: *problem
  TooManyRequests:
    description: The server has no room just now. The request had no effect, so it is safe to send again.
    headers: &retry
      Retry-After: {$ref: "#/components/headers/Retry-After"}
    content: *problem
  InternalServerError:
    description: A fault of the server's own. Its log has the cause.
    content: *problem
  ServiceUnavailable:
    description: The database is away, or the instance is stopping. Try again, with the same `Idempotency-Key`.
    headers: *retry
    content: *problem

schemas:
  Problem:
    description: An error, as RFC 9457 describes.
    properties:
      type: string
      title: string
      status: integer
      code: string. A stable name for the cause, such as `invalid_field` or `lease_lost`.
      detail: string. The cause and the remedy.
      field: string | null. The path of the field at fault, such as `commands[1].maxAttempts`.
      message: string. The detail again, where n8n's clients look for it.
      problems?: WorkflowProblem[]. With `not_runnable`, what stands in the way.
      opIndex?: integer. With `patch_failed`, the operation that failed, counted from 0.
      opType?: string | null. With `patch_failed`, that operation's type.
      target?: string | null. With `patch_failed`, what it was applied to.
      cause?: string. With `patch_failed`, why it failed.
