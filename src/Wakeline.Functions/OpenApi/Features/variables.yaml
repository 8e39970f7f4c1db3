tag: {name: Variables, description: Values that workflows read as `$vars.KEY`.}

operations:
  CreateVariable:
    summary: Make a variable
    body: NewVariable
    replies:
      201: Variable
    problems: &taken
      409: [already_exists]
  ListVariables:
    summary: List variables by key
    query:
      state?:
        type: string. Only those that have no value.
        enum: [empty]
    takes: [limit, cursor, projectId]
    replies:
      200: Page<Variable>
  UpdateVariable:
    summary: Replace a variable's key and value
    body: NewVariable
    replies:
      204: nothing
    problems: *taken
  DeleteVariable:
    summary: Delete a variable
    replies:
      204: nothing

schemas:
  Variable:
    properties:
      id: string
      key: string
      value: string
      type: {enum: [string]}
  NewVariable:
    properties:
      key:
        type: string. Letters, digits and underscores.
        maxLength: 255
      value: {type: string, maxLength: 100000}
      id?: &ignored string. Passed over, so that a variable can be sent back as it was read.
      type?: *ignored
      projectId?: string. Only for n8n's clients. There are no projects, so it must be empty.
