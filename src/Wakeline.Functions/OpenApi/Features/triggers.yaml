tag:
  name: Triggers
  description: Where workflows are called. The workflow decides what it takes and answers. A `path` may hold slashes.

operations:
  CallWebhook:
    summary: Call a workflow's webhook or chat
    body?: bytes
    replies: &anything
      default: bytes. What the workflow answers, or a problem if the call did not reach it.
  CallForm:
    methods: [get, post]
    summary: Open or submit a workflow's form
    body?: bytes
    replies: *anything
  ResumeByWebhook:
    summary: Call the resume URL of an execution
    body?: bytes
    replies: *anything
  ResumeByForm:
    methods: [get, post]
    summary: Open or submit the form for which an execution waits
    body?: bytes
    replies: *anything
  PreflightForm:
    function: CallForm
    methods: [options]
    summary: Learn that a form takes only GET and POST
    replies: &refused
      405: bytes. The form is open.
      default: bytes. There is no such form, or it is finished.
  PreflightWaitingForm:
    function: ResumeByForm
    methods: [options]
    summary: Learn that a waiting form takes only GET and POST
    replies: *refused
