tag: {name: Service, description: The installation itself.}

operations:
  GetHealth:
    function: Health
    summary: See whether the database can be used
    replies:
      200: Health
  GetLiveness:
    function: Live
    summary: See whether the process answers
    replies:
      200: Health
  GetReadiness:
    function: Ready
    summary: See whether this instance should be sent requests
    replies:
      200: Health
  GetSigningSecret:
    summary: Read the secret with which webhooks are signed
    replies:
      200: SigningSecret
  GetOpenApi:
    summary: Read this document
    replies:
      200: map

schemas:
  Health:
    properties:
      status: {enum: [ok]}
  SigningSecret:
    properties:
      secret: string. In the form of Standard Webhooks.
