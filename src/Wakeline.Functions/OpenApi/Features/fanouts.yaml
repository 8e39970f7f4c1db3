tag: {name: FanOuts, description: Many children and one join.}

operations:
  StartFanOut:
    summary: Start a fan-out
    takes: [wait, Idempotency-Key]
    body: NewFanOut
    replies: &started
      200: FanOut. It has ended.
      202: {body: FanOut. It is running., headers: [Location]}
    problems:
      404: [not_found]
      409: [idempotency_conflict]
      422: [command_blocked]
  ListFanOuts:
    summary: List fan-outs, newest first
    query:
      state?: FanOutState
    takes: [limit, cursor]
    replies:
      200: Page<FanOut>
  GetFanOut:
    summary: Read a fan-out, or wait for its join
    takes: [wait]
    replies:
      200: FanOut
  ListFanOutResults:
    summary: List the children's results, in the order of the items
    query:
      limit?:
        type: integer. How many entries a page has. More than 100,000 counts as 100,000.
        minimum: 1
        default: 1000
    takes: [cursor, wait]
    replies:
      200: Page<ChildResult>
  ListFanOutChildren:
    summary: List children with their items and attempts, in the order of the items
    query:
      state?: ChildState
      from?:
        type: integer. The first index.
        minimum: 0
    takes: [limit, cursor]
    replies:
      200: Page<Child>
  GetFanOutMap:
    summary: Read the states of all children at once
    replies:
      200: FanOutMap
  CancelFanOut:
    summary: End a fan-out as an error, keeping the results so far
    replies:
      200: FanOut
    problems: &state
      409: [wrong_state]
  RetryFanOut:
    summary: Run again every child that has not succeeded
    takes: [wait]
    replies: *started
    problems: *state

schemas:
  NewFanOut:
    properties:
      target: Target
      items:
        type: any[]. One child for each.
        maxItems: 100000
      maxParallel?:
        type: integer. The most children that are out at once. By default all.
        minimum: 1
      timeoutSeconds?: {type: integer, minimum: 1, maximum: 31622400, default: 3600}
      maxAttempts?:
        type: integer. For each child.
        minimum: 1
        maximum: 1000
        default: 3
      join?: {type: Join, default: all}
      failFast?:
        type: boolean. Whether the first child that fails ends it.
        default: false
      notify?: Target. Is sent the fan-out when it has ended.
  Join:
    description: How many children must succeed.
    oneOf:
      - {enum: [all, any]}
      - {type: integer, minimum: 1}
  FanOutState:
    enum: [running, completed, error]
  FanOut:
    properties:
      id: uuid
      state: FanOutState
      total: integer
      completed: integer
      failed: integer
      cancelled: integer. Children that were called off because it ended without them.
      error: Failure | null. Why it ended as an error.
      target?: Target. Without the values of its headers. A notification leaves it out.
      join: Join
      failFast: boolean
      maxParallel: integer | null
      maxAttempts: integer
      timeoutSeconds: integer
      deadline: time
      createdAt: time
      updatedAt: time
  Failure:
    properties:
      error: string
      code: string. Such as `timeout` or `cancelled`.
  ChildResult:
    properties:
      index: integer. Its item's place, from 0.
      state: CommandState
      result: any. Null until it has ended.
      commandId: uuid | null. Null until the child is let out.
      attempt: integer
  ChildState:
    description: A child is `held` back by `maxParallel`, and `retrying` while it waits for another attempt.
    enum: [held, sent, retrying, processing, completed, error, cancelled]
  Child:
    properties:
      index: integer. Its item's place, from 0.
      state: ChildState
      item: string. The text of its command.
      result: any. Null until it has ended.
      lastError: any. The result of the last attempt that failed and was retried, or null.
      attempt: integer
      commandId: uuid | null. Null until the child is let out.
      executionId: string | null. Its latest run, if the target is a workflow.
  FanOutMap:
    properties:
      states: >-
        string. A letter for each child, in the order of the items. It is the first of its state, but `x` for a
        cancelled child and `-` for one whose row has been deleted.
