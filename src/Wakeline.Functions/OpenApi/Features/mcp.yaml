tag: {name: Mcp, description: "The Model Context Protocol over streamable HTTP, without sessions. Use an MCP client."}

operations:
  ServeMcp:
    methods: [post]
    summary: Send one JSON-RPC message
    body: RpcMessage
    replies:
      200: RpcMessage. The answer to a request.
      202: nothing. The message needs no answer.
      400: RpcMessage. The message or its headers are malformed.
      403: &origin RpcMessage. A page of another site has called.
      404: RpcMessage. There is no such method.
  OpenMcpStream:
    function: ServeMcp
    methods: [get]
    summary: Learn that there is no stream to open
    replies: &refused
      405: RpcMessage. Always.
      403: *origin
  EndMcpSession:
    function: ServeMcp
    methods: [delete]
    summary: Learn that there is no session to end
    replies: *refused

schemas:
  RpcMessage:
    additionalProperties: true
    properties:
      jsonrpc: {enum: ["2.0"]}
      id?: any
      method?: string
      params?: map
      result?: map
      error?: map
