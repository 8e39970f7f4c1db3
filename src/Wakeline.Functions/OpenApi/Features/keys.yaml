tag: {name: Keys, description: API keys with their scopes and grants.}

operations:
  CreateKey:
    summary: Make a key
    takes: [Idempotency-Key]
    body: NewApiKey
    replies:
      201: {body: CreatedApiKey, headers: [Location]}
    problems:
      409: [already_exists, idempotency_conflict]
  ListKeys:
    summary: List keys, revoked ones too
    takes: [limit, cursor]
    replies:
      200: Page<ApiKey>
  GetKey:
    summary: Read a key
    replies: &key
      200: ApiKey
  RevokeKey:
    summary: Revoke a key
    replies: *key
  WhoAmI:
    summary: Read the key that makes this request
    replies: *key

schemas:
  KeyScope:
    enum: [admin, readOnly, worker, agent]
  NewApiKey:
    description: A name among the grants may end in `*`.
    properties:
      name: {type: string, maxLength: 255}
      scope: KeyScope
      channels?:
        type: string[]. For workers, who need at least one, and agents.
        maxItems: 1000
      owner?: string. For agents. By default the key's name.
      inbox?: string. For agents. By default `agent.` and the owner.
      workflows?:
        type: string[]. For agents, the ids of those that it may read and run.
        maxItems: 1000
      editableWorkflows?:
        type: string[]. For agents, the ids of those that it may read and patch.
        maxItems: 1000
      webhookHosts?:
        type: string[]. For agents, the hosts that its targets may name.
        maxItems: 1000
  ApiKey:
    properties:
      id: uuid | null. Null for the key in `WAKELINE_API_KEY`.
      name: string
      scope: KeyScope
      prefix: string | null. How the secret begins.
      owner: string | null
      inbox: string | null
      channels: string[]
      workflows: string[]
      editableWorkflows: string[]
      webhookHosts: string[]
      createdAt: time | null
      revokedAt: time | null
  CreatedApiKey:
    extends: ApiKey
    properties:
      secret: string | null. Shown this once. A repeated request gets null.
