openapi: 3.0.3
info: {title: Library, version: "2"}
servers:
  - url: https://library.example/v2
security:
  - key: []
components:
  securitySchemes:
    key: {type: apiKey, in: header, name: X-Key}
paths:
  /shelves/{shelfId}/books:
    parameters:
      - {name: shelfId, in: path, required: true, schema: {type: string}}
    get:
      tags: [book]
      operationId: getAll
      summary: List the books on a shelf
      responses:
        "200": {description: The books.}
    post:
      tags: [book]
      operationId: create
      summary: Put a book on a shelf
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [title]
              properties:
                title: {type: string, description: What it is called}
                cover: {type: string, enum: [Soft, Hard], default: Hard}
      responses:
        "201": {description: The book.}
