tag: {name: Credentials, description: Secrets that nodes use. No route returns them.}

operations:
  CreateCredential:
    summary: Store a credential
    body: NewCredential
    replies: &credential
      200: Credential
    problems:
      409: [already_exists]
      422: [no_encryption_key]
  ListCredentials:
    summary: List credentials
    query:
      name?: string
      type?: string
      search?: string. A part of the name, in any case.
      order?: {enum: [id, name], default: id}
    takes: [limit, cursor]
    replies:
      200: Page<Credential>
  GetCredential:
    summary: Read a credential, without its texts and secrets
    query:
      includeWorkflows?: {type: boolean. Adds the workflows that use it., default: false}
    replies: *credential
  GetCredentialSetup:
    summary: Read whether credentials can be stored, and where OAuth2 providers must lead back to
    replies:
      200: CredentialSetup
  UpdateCredential:
    summary: Rename a credential or change its fields
    body: CredentialChange
    replies: *credential
    problems:
      409: [unreadable_credential]
      422: [no_encryption_key]
  DeleteCredential:
    summary: Delete a credential
    replies: *credential
  GetCredentialSchema:
    summary: Read the JSON Schema of a credential type's fields
    replies:
      200: map
  TestCredential:
    summary: Try a credential on its service
    body?: CredentialTest
    replies:
      200: TestVerdict
    problems:
      409: [unreadable_credential]
      422: [no_test]
  AuthorizeCredential:
    summary: Begin OAuth2's consent for a credential
    replies:
      200: Invitation
    problems:
      409: [wrong_state, unreadable_credential]
  FinishAuthorization:
    summary: Take the browser back from an OAuth2 provider
    description: The provider may add parameters of its own.
    query:
      state: string
      code?: string
      error?: string
    replies:
      200: Confirmation
    problems:
      409: [unreadable_credential]

schemas:
  NewCredential:
    description: An entry of n8n's decrypted export can be sent as it is.
    additionalProperties: true
    properties:
      id?:
        type: string. Letters, digits, hyphens and underscores. By default a new one.
        maxLength: 255
      name: {type: string, maxLength: 255}
      type: string. Such as `httpHeaderAuth`.
      data: map. The fields of its type, in at most 256 KiB.
  CredentialChange:
    additionalProperties: true
    properties:
      name?: {type: string, maxLength: 255}
      type?: string. It can change only together with the whole of `data`.
      data?: map
      isPartialData?:
        type: boolean. Whether fields that `data` leaves out are kept.
        default: false
  Credential:
    properties:
      id: string
      name: string
      type: string
      encryptionKey:
        type: string. Which of the server's keys it is sealed with.
        enum: [current, previous, missing]
      connected?: boolean. Whether an OAuth2 credential has a token.
      unusedFields?: string[]. Fields that were just given and that the type does not have.
      fieldsSet?: string[]. The names of the fields that are filled in. Lists leave it out.
      options?: map. The values of its switches, choices and rate limit. Lists leave it out.
      workflows?: UsingWorkflow[]. Those whose latest or active version uses it.
      createdAt: time
      updatedAt: time
  UsingWorkflow:
    properties:
      id: string
      name: string
      active: boolean
  CredentialSetup:
    properties:
      hasEncryptionKey: boolean
      redirectUri: string | null
  CredentialTest:
    properties:
      url?: string. Where to try a credential that belongs to no one service.
  TestVerdict:
    properties:
      status: {enum: [OK, Error]}
      message: string
  Invitation:
    properties:
      url: string. The provider's page, for a browser to open.
      redirectUri: string. The address to register with the provider.
      expiresAt: time
  Confirmation:
    properties:
      message: string
