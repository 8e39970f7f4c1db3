tag:
  name: Nodes
  description: The types of node and credential. The slash in a scoped type may be written as it is or as `%2F`.

operations:
  ListNodes:
    summary: List the types of node, each as the version that new nodes get
    query:
      package?: string. Only those of this package.
      limit?: &whole {type: integer, minimum: 1, default: 1000}
    takes: [cursor, Accept-Language]
    replies:
      200: Page<NodeType>
  GetNode:
    path: /api/v1/nodes/{type}
    summary: Describe a type of node
    query:
      version?: {type: number, minimum: 0}
    takes: [Accept-Language]
    replies:
      200: NodeType
  GetNodeHelp:
    function: GetNode
    path: /api/v1/nodes/{type}/help
    summary: Read a node's help
    takes: [Accept-Language]
    replies:
      200: NodeHelp
    problems: &unreadable
      409: [unreadable_data]
  GetNodeIcon:
    function: GetNode
    path: /api/v1/nodes/{type}/icon
    summary: Fetch a node's icon
    replies: &file
      200: bytes
    problems: *unreadable
  GetNodeEditor:
    function: GetNode
    path: /api/v1/nodes/{type}/editor
    summary: Fetch the first page of a node's own editor
    replies: *file
    problems: *unreadable
  GetNodeEditorFile:
    function: GetNode
    path: /api/v1/nodes/{type}/editor/{path}
    summary: Fetch a file of a node's own editor
    replies: *file
    problems: *unreadable
  LoadNodeOptions:
    path: /api/v1/nodes/{type}/options
    summary: Ask a node's service what a parameter can be given
    body: OptionsRequest
    replies:
      200: Page<NodeOption>
    problems:
      422: [options_failed]
  ListCredentialTypes:
    summary: List the types of credential
    query:
      limit?: *whole
    takes: [cursor, Accept-Language]
    replies:
      200: Page<CredentialType>
  GetCredentialType:
    summary: Describe a type of credential
    takes: [Accept-Language]
    replies:
      200: CredentialType
  ListNodePackages:
    summary: List the packages that were found, loaded or not
    replies:
      200: Page<NodePackage>

schemas:
  NodeType:
    description: A description in n8n's field names. A field that would be false or empty may be left out.
    additionalProperties: true
    properties:
      type: string. The name in workflow files.
      name: string
      displayName: string
      description: string | null
      group: string[]
      version: number[]. The versions that this description covers.
      versions: number[]. All versions of the type.
      defaultVersion: number. That of new nodes.
      deprecation?: string. What to use instead.
      aliases?: string[]
      defaults: map
      inputs: Port[]
      outputs: Port[]
      inputsVary?: boolean. Whether the inputs depend on parameters.
      outputsVary?: boolean
      touchesOutside?: boolean
      usableAsTool?: boolean
      hasWebhook?: boolean. Whether a new node should get a `webhookId`.
      differences?: string[]. How it differs from n8n's node.
      hints?: map[]
      credentials?: map[]. The types of credential that it can use, and when.
      properties: NodeParameter[]
      package:
        type: object | null. Null for a built-in node.
        properties:
          name: string
          version: string
      iconUrl: string | null. A path on this server.
      helpUrl: string | null
      editorUrl: string | null
      locale: string. The language of its texts.
      translatedBy?: string
  Port:
    description: The type of a connection, such as `main`, alone or with more about it.
    oneOf:
      - string
      - properties:
          type: string
          displayName?: string
          required?: boolean
          category?: string. `error` for a node's error output.
  NodeParameter:
    additionalProperties: true
    properties:
      name: string
      displayName: string
      type: string. Such as `string`, `options` or `collection`.
      default: any
      description?: string
      required?: boolean
      noDataExpression?: boolean
      displayOptions?: map. When it applies.
      typeOptions?: map
      options?: map[]. Its choices, or the fields of a collection.
      modes?: map[]. The ways in which a resource can be named.
      notImplemented?: map[]
  CredentialType:
    additionalProperties: true
    properties:
      name: string
      displayName: string
      properties?: NodeParameter[]
      testable?: boolean
      rateLimit?: map
      nodes: string[]. The types of node that use it.
      locale: string
      translatedBy?: string
  NodeHelp:
    description: Each section is Markdown, and may be empty.
    properties:
      description: string
      inputs: string
      outputs: string
      details: string
      references: string
      locale: string
  OptionsRequest:
    properties:
      parameter: string. Its path, such as `table` or `where.values[0].column`.
      version?: {type: number, minimum: 0}
      parameters?: map. The node as it is set up so far.
      credentials?: map. As in a workflow file.
      mode?: string. Which of a resource locator's lists, if it has several.
      filter?: string. What the user has typed.
      cursor?: string
  NodeOption:
    oneOf: [Choice, MapperField]
  Choice:
    additionalProperties: true
    properties:
      name: string
      value: any
      description?: string
  MapperField:
    properties:
      id: string
      type: string
      required: boolean
      canBeUsedToMatch: boolean
  NodePackage:
    properties:
      name: string
      version: string | null
      sdk: string | null
      description: string | null
      path: string
      bundled: boolean
      loaded: boolean
      nodes: string[]
      locales: string[]
      problems: PackageProblem[]
  PackageProblem:
    properties:
      severity: Severity
      code: string
      file: string | null
      type: string | null. The type of the node or credential that it is about.
      message: string
