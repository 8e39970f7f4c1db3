tag: {name: Work, description: "What a worker does: claim commands, keep their leases and report results."}

operations:
  ClaimCommands:
    summary: Take commands from a channel, under a lease
    description: "`wait` stands in for a `waitSeconds` that the body leaves out."
    takes: [wait]
    body?: ClaimRequest
    replies:
      200: List<ClaimedCommand>. It is empty if none came in time.
  RenewLease:
    function: Heartbeat
    summary: Keep the lease on a command
    body: Heartbeat
    replies:
      200: Command
    problems: &leased
      409: [lease_lost]
  RenewLeases:
    function: Heartbeats
    summary: Keep the leases on several commands
    body: Heartbeats
    replies:
      200: List<Acknowledgement>. One for each lease, in their order.
  ReportResult:
    summary: Report the result of a claimed command
    body: Report
    replies:
      200: Command
    problems: *leased
  ReportResults:
    summary: Report several results
    body: Reports
    replies:
      200: List<Acknowledgement>. One for each result, in their order.
  CallBack:
    summary: Post a result to the callback URL that a webhook was given
    body?: bytes. The result, as JSON or text.
    replies:
      200: CallbackReceipt

schemas:
  ClaimRequest:
    properties:
      eventType?:
        type: string. Only commands of this type.
        maxLength: 128
      max?: {type: integer, minimum: 1, maximum: 10000, default: 1}
      leaseSeconds?: {type: integer, minimum: 1, maximum: 86400, default: 60}
      waitSeconds?:
        type: number. How long to wait for a first command.
        minimum: 0
        maximum: 200
        default: 0
  ClaimedCommand:
    extends: Command
    properties:
      leaseToken: string. Goes with each heartbeat and with the result.
      traceparent?: string. While traces are exported, the W3C trace context for the worker's spans.
  Heartbeat:
    properties:
      leaseToken: string
      leaseSeconds?: &renewal
        type: integer. How long the lease runs from now. By default as long as the claim asked for.
        minimum: 1
        maximum: 86400
  Lease:
    properties:
      id: uuid. The command's.
      leaseToken: string
  Heartbeats:
    properties:
      leases:
        type: Lease[]
        maxItems: 10000
      leaseSeconds?: *renewal
  Report:
    properties:
      leaseToken: string
      result?: any. An object whose `error` is not null, false or empty is a failure.
  CommandReport:
    extends: Report
    properties:
      id: uuid. The command's.
  Reports:
    properties:
      results:
        type: CommandReport[]
        maxItems: 10000
  Acknowledgement:
    properties:
      id: uuid
      accepted: boolean
      status: integer. The HTTP status that the entry would have had on its own.
      code: string | null. `lease_lost` or `not_found`, if it was not accepted.
  CallbackReceipt:
    properties:
      accepted: boolean. False for a repeat or a late callback, which changes nothing.
