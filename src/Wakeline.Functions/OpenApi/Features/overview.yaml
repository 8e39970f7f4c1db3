tag: {name: Overview, description: How the installation has been doing.}

operations:
  GetOverview:
    summary: Read what ended and what waited, in up to 360 equal steps
    query:
      minutes?:
        type: integer. How far back it goes.
        minimum: 1
        maximum: 10080
        default: 60
    replies:
      200: Overview

schemas:
  Overview:
    properties:
      stepSeconds: integer
      data: OverviewStep[]. Oldest first.
  OverviewStep:
    description: Its figures are null if no sample was taken in it.
    properties:
      at: time. When it began.
      commandsCompleted: long | null
      commandsFailed: long | null
      executionsSucceeded: long | null
      executionsFailed: long | null
      backlog: long | null. The most commands that were seen in the state `sent`.
      oldestWaitingSeconds: number | null. The greatest age of such a command.
