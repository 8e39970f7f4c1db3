tag: {name: Commands, description: Sending work to a channel and reading its result.}

operations:
  SendCommand:
    summary: Send a command
    takes: [wait, Idempotency-Key]
    body: NewCommand
    replies: &started
      200: Command. It has ended.
      202: {body: Command. It is stored and has not ended., headers: [Location]}
    problems: &sending
      404: [not_found]
      409: [idempotency_conflict]
      422: [command_blocked]
  SendBatch:
    summary: Send several commands, all or none
    takes: [wait, Idempotency-Key]
    body: NewBatch
    replies:
      200: List<Command>. All have ended.
      202: {body: List<Command>. All are stored and some have not ended., headers: [Location]}
    problems: *sending
  ListCommands:
    summary: List commands
    query:
      channel?: string
      state?: CommandState
      timerId?: uuid. Only the firings of this timer.
      order?: {enum: [oldest, newest], default: oldest}
    takes: [limit, cursor]
    replies:
      200: Page<Command>
  GetCommand:
    summary: Read a command, or wait for its result
    takes: [wait]
    replies:
      200: Command
  ListCommandExecutions:
    summary: List the executions that were given a command, newest first
    takes: [limit, cursor]
    replies:
      200: Page<Execution>
  CancelCommand:
    summary: Cancel a command that has not ended
    replies:
      200: Command
    problems:
      409: [wrong_state]
  RetryCommand:
    summary: Send a failed command again
    takes: [wait]
    replies: *started
    problems:
      409: [wrong_state]

schemas:
  NewCommand:
    properties:
      command: any. Text. Any other JSON value is stored as its JSON text.
      eventType?: {type: string, maxLength: 128, default: default}
      timeoutSeconds?:
        type: integer. How long it may take in all, waiting included.
        minimum: 1
        maximum: 31622400
        default: 60
      maxAttempts?: {type: integer, minimum: 1, maximum: 1000, default: 1}
  NewBatch:
    properties:
      commands:
        type: NewCommand[]
        maxItems: 100000
  CommandState:
    enum: [sent, processing, completed, error]
  Command:
    properties:
      id: uuid
      channel: string
      eventType: string
      command: string
      state: CommandState
      result: any. Null until it has ended. Wakeline's own failures are `{error, code}`.
      attempt: integer. How often it has been claimed.
      maxAttempts: integer
      lastError: any. The result of the last attempt that failed and was retried, or null.
      timeoutSeconds: integer
      deadline: time. When it times out.
      fanoutId: uuid | null. The fan-out whose child it is.
      timerId: uuid | null. The timer whose firing it is.
      createdAt: time
      updatedAt: time
