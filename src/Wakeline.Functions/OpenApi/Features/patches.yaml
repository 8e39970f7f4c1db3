tag: {name: Patches, description: "Editing a workflow by operations, all or none."}

operations:
  PatchWorkflow:
    summary: Apply operations to a workflow's latest version
    body: Patch
    replies:
      200: PatchResult
    problems:
      409: [stale_version]
      422: [patch_failed, workflow_too_large, built_in_workflow]

schemas:
  Patch:
    properties:
      ops:
        type: PatchOperation[]
        maxItems: 1000
      versionId?: uuid. The patch applies only if this is still the latest version.
      dryRun?: {type: boolean, default: false}
      workflowId?: string. If given, it must be the route's.
  PatchOperation:
    description: A `nodeId` is a node's id or, if no node has that id, its name.
    oneOf:
      - AddNode
      - DeleteNode
      - UpdateNode
      - SetParam
      - UnsetParam
      - Connect
      - Disconnect
      - SetWorkflowProperty
      - AddTag
      - RemoveTag
    discriminator: type
  AddNode:
    properties:
      type: {enum: [addNode]}
      node: WorkflowNode
  DeleteNode:
    properties:
      type: {enum: [deleteNode]}
      nodeId: string
  UpdateNode:
    properties:
      type: {enum: [updateNode]}
      nodeId: string
      updates: map. Each field is replaced whole, or removed by null. A new name is carried into its references.
  SetParam:
    properties:
      type: {enum: [setParam]}
      nodeId: string
      paramPath: string. Such as `rules.values[0].name`.
      value: any
  UnsetParam:
    properties:
      type: {enum: [unsetParam]}
      nodeId: string
      paramPath: string
  Connect:
    properties:
      type: {enum: [connect]}
      from: NodeOutput
      to: NodeInput
  Disconnect:
    properties:
      type: {enum: [disconnect]}
      from: NodeOutput
      to: NodeInput
  SetWorkflowProperty:
    properties:
      type: {enum: [setWorkflowProperty]}
      property: string. One of name, description, settings, meta and pinData, or a path such as `settings.timezone`.
      value: any. Null removes it.
  AddTag:
    properties:
      type: {enum: [addTag]}
      tag: string. Its name.
  RemoveTag:
    properties:
      type: {enum: [removeTag]}
      tag: string. Its name.
  NodeOutput:
    properties:
      nodeId: string
      outputIndex?: {type: integer, minimum: 0, maximum: 999, default: 0}
      outputType?: {type: string, default: main}
  NodeInput:
    properties:
      nodeId: string
      inputIndex?: {type: integer, minimum: 0, maximum: 999, default: 0}
      inputType?: {type: string, default: main}
  PatchResult:
    description: The saved workflow or, for a dry run, the preview.
    oneOf: [Workflow, PatchPreview]
  PatchPreview:
    properties:
      dryRun: boolean
      changes: WorkflowChange[]
      problems: WorkflowProblem[]
      workflow: WorkflowFile. The result, with the `versionId` to send with the real patch.
  WorkflowChange:
    properties:
      kind: {enum: [node, connection, tag, property]}
      action: {enum: [added, removed, changed]}
      node?: string
      path?: string
      before?: any
      after?: any
