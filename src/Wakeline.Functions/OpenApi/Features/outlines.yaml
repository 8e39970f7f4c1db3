tag: {name: Outlines, description: 'An execution in parts, so that a large one need not be fetched whole.'}

operations:
  GetExecutionOutline:
    summary: Read an execution's steps, with counts in place of items
    takes: [If-None-Match]
    replies:
      200: {body: Outline, headers: [ETag]}
      304: {body: nothing. It has neither been saved nor changed its status since., headers: [ETag]}
  GetExecutionStep:
    summary: Read some of the items of one step
    description: "`index` is the step's place in the outline, from 0. The key must be allowed to edit the workflow."
    query:
      offset?: {type: integer. The first item to give of each input and output., default: 0}
      limit?: {type: integer. How many to give of each. More than 1000 counts as 1000., default: 100}
    replies:
      200: StepItems
    problems:
      409: [unreadable_data]

schemas:
  Outline:
    properties:
      execution: Execution
      workflow: map | null. The `nodes` and `connections` of the version that it runs, if the key may read them.
      steps: OutlineStep[]. In order, as of the last checkpoint.
      nextNode: string | null. The node that comes next, or that waits.
      command: CommandLink | null. The command that it runs for.
      timerId: uuid | null. The timer that started it.
      wait: OutlineWait | null
      showsData: boolean. Whether the key may read the data of its nodes.
      failure: OutlineFailure | null. Only with `showsData`.
      customData:
        type: object | null. Only with `showsData`.
        additionalProperties: string
  OutlineStep:
    description: One run of a node, or one call of a model, a tool or the like.
    properties:
      node: string
      startedAt: time
      milliseconds: long
      failed: boolean
      error: string | null. Only with `showsData`.
      connection: string. Such as `main` or `ai_tool`.
      calledBy: string | null. For a call, the node that made it.
      inputs: OutlineInput[]
      outputs: integer[]. How many items each output has.
  OutlineInput:
    properties:
      node: string | null. Where its items came from.
      items: integer
  OutlineWait:
    properties:
      parts: integer. How many commands or sub-workflows the node has started.
      commands: CommandLink[]. The first 20.
      fanoutId: uuid | null
      isForm: boolean
      resumeUrl: string | null. Only for admins. It lacks the node's `webhookSuffix`.
  OutlineFailure:
    properties:
      itemIndex: integer | null
      details: map | null. Such as the status and body of a refused request.
  CommandLink:
    properties:
      id: uuid
      channel: string
      fanoutId: uuid | null
  StepItems:
    properties:
      inputs: Item[][]
      outputs: Item[][]
