tag: {name: Tags, description: Labels on workflows.}

operations:
  CreateTag:
    summary: Make a tag
    body: NewTag
    replies:
      201: Tag
    problems: &taken
      409: [already_exists]
  ListTags:
    summary: List tags by name
    takes: [limit, cursor]
    replies:
      200: Page<Tag>
  GetTag:
    summary: Read a tag
    replies: &tag
      200: Tag
  RenameTag:
    summary: Rename a tag
    body: NewTag
    replies: *tag
    problems: *taken
  DeleteTag:
    summary: Delete a tag, and take it off its workflows
    replies: *tag
  GetWorkflowTags:
    summary: List a workflow's tags
    replies: &tags
      200: Tag[]
  SetWorkflowTags:
    summary: Give a workflow exactly these tags
    body: TagReference[]. At most 1,000.
    replies: *tags
    problems:
      422: [built_in_workflow]

schemas:
  Tag:
    properties:
      id: string
      name: string
      createdAt: time
      updatedAt: time
  NewTag:
    properties:
      name: {type: string, maxLength: 255}
      id?: &ignored string. Passed over, so that a tag can be sent back as it was read.
      createdAt?: *ignored
      updatedAt?: *ignored
  TagReference:
    properties:
      id: string
      name?: *ignored
      createdAt?: *ignored
      updatedAt?: *ignored
