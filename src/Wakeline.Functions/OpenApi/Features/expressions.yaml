tag:
  name: Expressions
  description: What an expression would give, for editors.

operations:
  PreviewExpressions:
    summary: Evaluate expressions as a node of a workflow would, without running or keeping anything
    body: ExpressionPreviewRequest
    replies:
      200: ExpressionPreview
    problems:
      404: [not_found]
      409: [unreadable_data]

schemas:
  ExpressionPreviewRequest:
    properties:
      workflow: WorkflowFile
      node: string. The name of one of its nodes.
      expressions:
        type: PreviewedExpression[]
        maxItems: 100
      executionId?: string. Whose data the earlier nodes are taken to have given. Pinned data goes before it.
      runIndex?:
        type: integer. Which of the node's runs in that. By default the last.
        minimum: 0
      itemIndex?: {type: integer, minimum: 0, default: 0}
  PreviewedExpression:
    properties:
      expression: string. As in a workflow file, with its `=`.
      parameter?: string. Its path among the node's parameters, such as `rules[0].value`.
  ExpressionPreview:
    properties:
      itemCount: integer. How many items are on the node's first input.
      results: ExpressionResult[]. In the order of the expressions.
  ExpressionResult:
    properties:
      type:
        enum: [string, number, boolean, array, object, "null", dateTime, undefined, error]
      value: any. NaN and the infinities are text.
      error: string | null
