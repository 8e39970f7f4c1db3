tag: {name: Timers, description: "Prompts that are delivered later, once or on a schedule."}

operations:
  SetTimer:
    summary: Set a timer, replacing the owner's timer of the same name
    takes: [Idempotency-Key]
    body: NewTimer
    replies:
      201: {body: Timer, headers: [Location]}
    problems:
      404: [not_found]
      409: [idempotency_conflict]
      422: [too_many_timers, command_blocked]
  ListTimers:
    summary: List timers
    query:
      owner?: string
      state?: TimerState
      live?:
        type: boolean. Whether to list only the sleeping and paused ones.
        default: false
      order?:
        type: string. With `owner`, by owner and then by name. With `next`, only live ones, the soonest first.
        enum: [oldest, newest, owner, next]
        default: oldest
    takes: [limit, cursor]
    replies:
      200: Page<Timer>
  GetTimer:
    summary: Read a timer, or wait for it to end
    takes: [wait]
    replies: &timer
      200: Timer
  CancelTimer:
    summary: Cancel a timer
    replies: *timer
    problems: &state
      409: [wrong_state]
  FireTimer:
    summary: Fire a timer now
    replies: *timer
    problems: *state
  PauseTimer:
    summary: Pause a timer
    replies: *timer
    problems: *state
  ResumeTimer:
    summary: Resume a paused timer
    replies: *timer
    problems: *state

schemas:
  NewTimer:
    description: Needs exactly one of `interval`, `at`, `every` and `cron`.
    properties:
      owner?:
        type: string. An agent's key has its own. An admin's must name one.
        maxLength: 255
      name: {type: string, maxLength: 255}
      prompt: string. What the owner needs to know when it is woken.
      data?: any. Comes back with each firing.
      target?: Target. By default an agent's inbox. An admin's key must name one.
      interval?:
        type: number. Once, so many seconds from now.
        minimum: 0
        maximum: 3155760000
      at?: string. Once, at a time such as `2030-03-07T09:00:00Z`, or `2030-03-07T09:00` in `timeZone`.
      every?:
        type: number. Repeatedly, so many seconds apart. The server sets the least.
        maximum: 3155760000
      cron?: string. Repeatedly, by an expression such as `0 8 * * MON-FRI`.
      timeZone?:
        type: string. An IANA name.
        default: UTC
      until?: string. The time after which it does not fire, written like `at`.
      maxFires?: {type: integer, minimum: 1}
      missed?: {type: MissedSlots, default: once}
  MissedSlots:
    description: What becomes of slots that passed while nothing was running.
    enum: [once, skip, all]
  TimerState:
    enum: [sleeping, paused, done, cancelled]
  Timer:
    properties:
      id: uuid
      owner: string
      name: string
      state: TimerState
      nextAt: time | null. Null once it has ended.
      nextFirings: time[]. Up to three, while it sleeps.
      prompt: string
      data: any
      target: TimerTarget
      every: number | null
      cron: string | null
      timeZone: string
      until: time | null
      maxFires: integer | null
      missed: MissedSlots
      fires: integer. How often it has fired.
      lastFiredAt: time | null
      replacedBy: uuid | null. The timer of the same name that cancelled it.
      createdAt: time
      updatedAt: time
  TimerTarget:
    oneOf: [ChannelTarget, WebhookTarget, WorkflowTarget, TriggerTarget]
    discriminator: type
  TriggerTarget:
    description: A schedule of an active workflow. Only activating makes such a timer.
    properties:
      type: {enum: [trigger]}
      workflowId: string
      node: string
      schedule: integer. Which of the node's schedules, from 0.
