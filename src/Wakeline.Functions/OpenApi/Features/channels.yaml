tag: {name: Channels, description: "The handlers, limits and counts of channels."}

operations:
  ListChannels:
    summary: List channels with their counts
    query:
      search?: string. A part of the name, in either case.
      order?:
        type: string. With `waiting`, only those on which a command waits, the longest wait first.
        enum: [name, waiting]
        default: name
    takes: [limit, cursor]
    replies:
      200: Page<Channel>
  GetChannel:
    summary: Read a channel's settings and counts
    replies:
      200: Channel
    problems:
      404: [not_found]
  PutChannel:
    summary: Replace a channel's settings
    body?: ChannelSettings
    replies:
      200: Channel
  DeleteChannel:
    summary: Put a channel's settings back to their defaults, keeping its commands
    replies:
      204: nothing

schemas:
  ChannelSettings:
    properties:
      handler?: Handler
      concurrency?:
        type: integer. The most commands in process at once, on all instances together.
        minimum: 1
        maximum: 1000000
      ratePerSecond?: {type: number, minimum: 0.0001, maximum: 1000000}
      paused?: {type: boolean, default: false}
      commandGuard?:
        type: boolean. Whether commands that look like destructive shell commands are refused.
        default: true
  Channel:
    properties:
      name: string
      handler: Handler | null. Null if workers claim its commands.
      concurrency: integer | null
      ratePerSecond: number | null
      paused: boolean
      commandGuard: boolean
      counts: StateCounts
      oldestAgeSeconds: number | null. The age of the oldest command that waits to be claimed.
  StateCounts:
    properties:
      sent: long
      processing: long
      completed: long
      error: long

  Target:
    description: Where work is delivered.
    oneOf: [ChannelTarget, WebhookTarget, WorkflowTarget]
    discriminator: type
  Handler:
    description: What takes a channel's commands in place of workers.
    oneOf: [WebhookTarget, WorkflowTarget, CurlTarget]
    discriminator: type
  ChannelTarget:
    properties:
      type: {enum: [channel]}
      channel: {type: string, maxLength: 255}
      eventType?: {type: string, maxLength: 128, default: default}
  WebhookTarget:
    description: A signed POST. Keys other than an admin's read its secrets as `***`.
    properties:
      type: {enum: [webhook]}
      url: {type: string, maxLength: 8192}
      headers?: {type: object, additionalProperties: string}
      awaitCallback?:
        type: boolean. Whether the result is what is later posted to the `callbackurl`, whatever the reply was.
        default: false
  WorkflowTarget:
    description: A run of the workflow's active version.
    properties:
      type: {enum: [workflow]}
      workflowId: string
      waking?: map. Only in replies. On a timer that a node has set, the conversation and the trigger that it wakes.
  CurlTarget:
    description: Reads each command as a curl command line, and makes its request.
    properties:
      type: {enum: [curl]}
