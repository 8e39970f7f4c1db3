CREATE TABLE wakeline_credentials (
    id            varchar(255) PRIMARY KEY,
    name          varchar(255) NOT NULL,
    type          varchar(255) NOT NULL,
    sealed        bytea NOT NULL, -- the fields as JSON: key id, nonce, tag and ciphertext
    renewal_lease uuid,           -- who is asking for a new OAuth2 token
    renewal_until timestamptz,
    created_at    timestamptz NOT NULL DEFAULT now(),
    updated_at    timestamptz NOT NULL DEFAULT now()
);

CREATE INDEX wakeline_credentials_named ON wakeline_credentials (name, type);

-- People who were sent to an OAuth2 provider, and have not come back yet.
CREATE TABLE wakeline_authorizations (
    state_hash    bytea PRIMARY KEY,
    credential_id varchar(255) NOT NULL REFERENCES wakeline_credentials ON DELETE CASCADE,
    sealed        bytea NOT NULL, -- the PKCE verifier, the redirect URI and what was asked for
    expires_at    timestamptz NOT NULL
);
