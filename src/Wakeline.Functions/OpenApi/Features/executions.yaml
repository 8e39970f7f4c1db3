tag: {name: Executions, description: The runs of workflows.}

operations:
  RunWorkflow:
    summary: Run a workflow from its manual or sub-workflow trigger
    description: It runs the active version. A workflow that has none is tried in its latest, with its pinned data.
    takes: [wait, Idempotency-Key]
    body?: RunRequest
    replies: &started
      200: Execution. It has ended.
      202: {body: Execution. It is stored and has not ended., headers: [Location]}
    problems:
      409: [idempotency_conflict]
      422: [not_runnable, no_trigger, built_in_workflow]
  ListExecutions:
    summary: List executions, newest first
    query:
      workflowId?: string
      status?: ExecutionStatus
      mode?: &mode {enum: [manual, trigger, webhook, integrated, error, retry]}
      startedAfter?: time. For one that has not started, this and `startedBefore` go by when it was queued.
      startedBefore?: time
      parentExecutionId?: string. Only its sub-workflows and the children of its fan-outs.
      retryOf?: string. Only the retries of this execution.
      includeData?:
        type: boolean. Adds every node's runs. A page then has at most 20 entries.
        default: false
      redactExecutionData?: &redact boolean. Only for n8n's clients. It must be false.
      ignoreDataSizeLimit?: &whole boolean. Only for n8n's clients. Data is always given whole.
    takes: [limit, cursor, projectId]
    replies:
      200: Page<Execution>
  GetExecution:
    summary: Read an execution, or wait for it to end
    query:
      includeData?:
        type: boolean. Adds every node's runs, and the workflow as it was run.
        default: false
      redactExecutionData?: *redact
      ignoreDataSizeLimit?: *whole
    takes: [wait]
    replies: &execution
      200: Execution
  DeleteExecution:
    summary: Delete an execution, stopping it if need be
    replies: *execution
  StopExecution:
    summary: Stop an execution, and all that it waits for
    replies: *execution
    problems:
      409: [wrong_state]
  RetryExecution:
    summary: Start a new execution at the node where this one failed
    takes: [wait, Idempotency-Key]
    body?: RetryRequest
    replies: *started
    problems:
      409: [wrong_state, unreadable_data, idempotency_conflict]
      422: [not_runnable]

schemas:
  RunRequest:
    properties:
      input?: any. The trigger's items, as an object or a list of objects.
      test?: RunTest
  RunTest:
    description: Runs the latest version with its pinned data, even while another is active.
    properties:
      workflow?: WorkflowFile. What to run in place of the latest version, which it does not replace.
      trigger?: string. The node to start at, which may be a trigger of any kind.
      lastNode?: string. Only what leads to this node is run, and the node itself.
  RetryRequest:
    properties:
      loadWorkflow?:
        type: boolean. Whether to use the workflow as it is now, and not as it was run.
        default: false
  ExecutionStatus:
    enum: [new, running, waiting, success, error, canceled, crashed]
  Execution:
    properties:
      id: string. A whole number, as text.
      status: ExecutionStatus
      finished: boolean. True only for a success.
      workflowId: string
      workflowName?: string. What the workflow is called now. Only lists and outlines have it.
      versionId: uuid
      mode: *mode
      error: string | null
      failedNode: string | null
      waitingFor:
        type: string | null
        enum: [time, callback, commands, workflows, fanOut]
      waitTill: time | null
      parentExecutionId: string | null
      retryOf: string | null
      retrySuccessId: string | null
      createdAt: time
      startedAt: time | null
      stoppedAt: time | null
      output?: map[]. The fields of the last node's items. Lists leave it out.
      data?: ExecutionData
      workflowData?: WorkflowFile. With `includeData`, the workflow as it was run.
      customData?:
        type: object. With `includeData`, what the run has noted about itself.
        additionalProperties: string
      dataError?: string. Why the output or the data is left out, if it could not be read.
  ExecutionData:
    properties:
      resultData: ResultData
  ResultData:
    properties:
      runData:
        type: object. Each node's runs, by the node's name.
        additionalProperties: NodeRun[]
      lastNodeExecuted: string | null
      error?: RunError
  RunError:
    properties:
      message: string
      node?:
        type: object | null
        properties:
          name: string
  NodeRun:
    properties:
      startTime: long. Milliseconds since 1970.
      executionTime: long. Milliseconds.
      executionIndex: integer. Its place among the runs of all nodes.
      executionStatus: {enum: [success, error]}
      source:
        type: any[]. For each input, where its items came from.
        items: RunSource | null
      data: ItemsByConnection
      inputOverride?: ItemsByConnection. What a sub-node was called with.
      error?: RunError
  RunSource:
    properties:
      previousNode: string
      previousNodeOutput?: integer
      previousNodeRun?: integer
  ItemsByConnection:
    type: object. By the type of connection, such as `main`, the items of each output.
    additionalProperties: Item[][]
  Item:
    properties:
      json: map
      binary?: {type: object, additionalProperties: ItemFile}
      pairedItem?:
        description: The input items that it came from.
        oneOf:
          - ItemLink
          - ItemLink[]
  ItemLink:
    properties:
      item: integer
      input?: integer
  ItemFile:
    properties:
      data: {type: string, format: byte}
      mimeType: string
      fileType?: string
      fileExtension?: string
      fileName?: string
      fileSize?: string
      directory?: string
