tag: {name: Workflows, description: "Workflows in n8n's format, with their versions."}

operations:
  CreateWorkflow:
    summary: Save a new workflow
    takes: [Idempotency-Key]
    body: WorkflowFile
    replies: &workflow
      200: Workflow
    problems:
      404: [not_found]
      409: [already_exists, idempotency_conflict]
      422: [built_in_workflow]
  ListWorkflows:
    summary: List workflows
    query:
      active?: boolean
      name?: string
      tags?: string. Names of tags, with commas between them.
      excludePinnedData?: {type: boolean, default: false}
    takes: [limit, cursor, projectId]
    replies:
      200: Page<Workflow>
  ListWorkflowSummaries:
    summary: List workflows without their nodes
    query:
      search?: string. A part of the name or the id, in any case.
      active?: boolean
      tags?: string. Names of tags, with commas between them.
      order?: {enum: [updated, name], default: updated}
    takes: [limit, cursor]
    replies:
      200: Page<WorkflowSummary>
  GetWorkflow:
    summary: Read a workflow's latest version
    query:
      excludePinnedData?: {type: boolean, default: false}
    replies: *workflow
  UpdateWorkflow:
    summary: Save a new version of a workflow
    description: An active workflow goes over to the new version, or says why not in `activationError`.
    query:
      versionId?: uuid. It is saved only if this is still the latest version.
    body: WorkflowFile
    replies: *workflow
    problems:
      409: [stale_version]
      422: [built_in_workflow]
  DeleteWorkflow:
    summary: Delete a workflow and its executions
    replies: *workflow
    problems: &changing
      422: [built_in_workflow]
  ActivateWorkflow:
    summary: Activate a version, so that its triggers run it
    body?: Activation
    replies: *workflow
    problems: &activating
      409: [path_taken]
      422: [not_runnable, built_in_workflow]
  DeactivateWorkflow:
    summary: Deactivate a workflow
    replies: *workflow
    problems: *changing
  ListWorkflowVersions:
    summary: List a workflow's versions, newest first
    takes: [limit, cursor]
    replies:
      200: Page<WorkflowVersion>
  GetWorkflowVersion:
    summary: Read a workflow as it was in a version
    replies: *workflow
  Deploy:
    summary: Save and activate several workflows, all or none
    body: Deployment
    replies:
      200: List<DeployedWorkflow>
    problems: *activating
  FindObstacles:
    summary: Say what would keep a workflow from being activated
    body: WorkflowFile
    replies:
      200: List<WorkflowProblem>
  InspectWorkflow:
    summary: Find the problems, ports and webhooks of a workflow that need not be saved
    body: InspectionRequest
    replies:
      200: Inspection
    problems:
      422: [patch_failed, workflow_too_large]

schemas:
  WorkflowFile:
    description: A workflow as n8n exports it. Fields that Wakeline does not know are kept.
    additionalProperties: true
    properties:
      id?: string. Up to 128 letters, digits, dots, dashes and underscores. By default a new one.
      name?: string
      nodes: WorkflowNode[]
      connections?: map. By the name of the node that they leave.
      settings?: map
      pinData?: map | null
      staticData?: any
      tags?: any[]. Names, or objects with a `name`.
  Workflow:
    description: The file as it was saved, with the server's fields beside its own.
    additionalProperties: true
    properties:
      id: string
      name: string
      nodes: WorkflowNode[]
      connections: map
      settings: map
      pinData?: map | null
      staticData: map | null. Only an admin's key is shown it.
      tags: Tag[]
      active: boolean
      versionId: uuid
      activeVersionId: uuid | null
      activationError?: string. Why the save that gave this did not become the active version.
      createdAt: time
      updatedAt: time
  WorkflowSummary:
    properties:
      id: string
      name: string
      tags: Tag[]
      active: boolean
      versionId: uuid
      activeVersionId: uuid | null
      createdAt: time
      updatedAt: time
  WorkflowNode:
    additionalProperties: true
    properties:
      id?: string
      name: string
      type: string
      typeVersion?: number
      position?: number[]
      parameters?: map
      credentials?: map. By type, each with an `id` or a `name`.
      disabled?: boolean
  WorkflowVersion:
    properties:
      versionId: uuid
      active: boolean
      createdAt: time
      name: string | null
      description: string | null
  Activation:
    properties:
      versionId?: uuid. By default the latest.
      name?:
        type: string. What to call it in the list of versions.
        maxLength: 10000
      description?: {type: string, maxLength: 10000}
  Deployment:
    properties:
      workflows:
        type: DeploymentEntry[]
        maxItems: 1000
  DeploymentEntry:
    properties:
      workflow: WorkflowFile. It needs an `id`.
      activate?:
        type: boolean. Without it, what is active stays as it was.
        default: false
  DeployedWorkflow:
    properties:
      id: string
      name: string
      versionId: uuid
      active: boolean
      changed: boolean
  InspectionRequest:
    properties:
      workflow: WorkflowFile
      ops?:
        type: PatchOperation[]. What to do to it first.
        maxItems: 1000
  Inspection:
    properties:
      problems: WorkflowProblem[]
      nodes:
        type: object. By name, the nodes whose type and version are known.
        additionalProperties: InspectedNode
      workflow: map | null. What the operations made of it, if any were given.
  InspectedNode:
    properties:
      inputs: Port[]
      outputs: Port[]
      webhooks?: WebhookAddress[]. What it answers once it is active.
  WebhookAddress:
    properties:
      method: string
      url: string. Only a path if the server has no public URL.
  Severity:
    enum: [warning, error]
  WorkflowProblem:
    description: A finding of `wakeline check`.
    properties:
      severity: Severity
      code: string
      node: string | null
      parameter: string | null
      message: string
