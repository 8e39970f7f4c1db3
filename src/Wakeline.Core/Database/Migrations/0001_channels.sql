-- The table and enum of the n8n PostgreSQL event channel. If they exist, they are adopted with their rows.
DO $$
BEGIN
    IF to_regtype('n8n_postgresql_event_state') IS NULL THEN
        CREATE TYPE n8n_postgresql_event_state AS ENUM ('sent', 'processing', 'completed', 'error');
    END IF;
END
$$;

CREATE TABLE IF NOT EXISTS n8n_postgresql_event_channel (
    id              uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    channel_key     varchar(255) NOT NULL,
    event_type      varchar(128) NOT NULL,
    command         text NOT NULL,
    state           n8n_postgresql_event_state NOT NULL DEFAULT 'sent',
    result_data     jsonb,
    created_at      timestamptz NOT NULL DEFAULT now(),
    updated_at      timestamptz NOT NULL DEFAULT now(),
    timeout_seconds integer NOT NULL DEFAULT 60
);

-- Other programs know only the columns above, so each of ours is nullable or has a default.
ALTER TABLE n8n_postgresql_event_channel
    ADD COLUMN adopted          boolean NOT NULL DEFAULT true,  -- was here before Wakeline; retention leaves it
    ADD COLUMN screened         boolean NOT NULL DEFAULT false, -- has passed the guard, or is exempt from it
    ADD COLUMN attempt          integer NOT NULL DEFAULT 0,     -- claims so far
    ADD COLUMN failures         integer NOT NULL DEFAULT 0,     -- failed attempts since the last restart
    ADD COLUMN max_attempts     integer NOT NULL DEFAULT 1,
    ADD COLUMN last_error       jsonb,                          -- result_data stays NULL until the command ends
    ADD COLUMN retry_at         timestamptz,
    ADD COLUMN restarted_at     timestamptz,                    -- a retry by hand starts the timeout again
    ADD COLUMN lease_token      uuid,
    ADD COLUMN lease_seconds    integer,
    ADD COLUMN lease_expires_at timestamptz,                    -- NULL while a callback or plain SQL is awaited
    ADD COLUMN target           jsonb,                          -- overrides the channel's handler
    ADD COLUMN callback_secret  uuid,
    ADD COLUMN answered_attempt integer NOT NULL DEFAULT 0;     -- the latest attempt whose callback has come

ALTER TABLE n8n_postgresql_event_channel ALTER COLUMN adopted SET DEFAULT false;

-- The deadline is computed, not stored, so that it holds for rows that plain SQL inserts or changes. Adding in UTC
-- makes it immutable, as an index needs.
CREATE FUNCTION wakeline_deadline(restarted_at timestamptz, created_at timestamptz, timeout_seconds integer)
RETURNS timestamptz LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT (coalesce(restarted_at, created_at) AT TIME ZONE 'UTC' + timeout_seconds * interval '1 second')
        AT TIME ZONE 'UTC'
$$;

-- Claims read only these two, in which finished rows are absent and future rows come last.
CREATE INDEX wakeline_commands_due ON n8n_postgresql_event_channel
    (channel_key, coalesce(retry_at, created_at), id) WHERE state = 'sent';
CREATE INDEX wakeline_commands_due_by_type ON n8n_postgresql_event_channel
    (channel_key, event_type, coalesce(retry_at, created_at), id) WHERE state = 'sent';

CREATE INDEX wakeline_commands_held ON n8n_postgresql_event_channel
    (channel_key, lease_expires_at) WHERE state = 'processing';
CREATE INDEX wakeline_commands_deadline ON n8n_postgresql_event_channel
    (wakeline_deadline(restarted_at, created_at, timeout_seconds)) WHERE state IN ('sent', 'processing');

CREATE INDEX wakeline_commands_listed ON n8n_postgresql_event_channel (created_at, id);
CREATE INDEX wakeline_commands_listed_by_channel ON n8n_postgresql_event_channel (channel_key, created_at, id);
CREATE INDEX wakeline_commands_failed ON n8n_postgresql_event_channel (created_at, id) WHERE state = 'error';

-- A channel needs a row only to differ from the defaults.
CREATE TABLE wakeline_channels (
    name            varchar(255) PRIMARY KEY,
    handler         jsonb,
    concurrency     integer,
    rate_per_second double precision,
    paused          boolean NOT NULL DEFAULT false,
    command_guard   boolean NOT NULL DEFAULT true,
    not_before      timestamptz -- no claim until then, because of the rate or a 429
);

CREATE TABLE wakeline_idempotency_keys (
    key_hash   bytea PRIMARY KEY,
    body_hash  bytea NOT NULL,
    ids        uuid[] NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
);

CREATE INDEX wakeline_idempotency_keys_age ON wakeline_idempotency_keys (created_at);

-- One row, for what all instances must agree on. gen_random_uuid() draws on a cryptographic source.
CREATE TABLE wakeline_installation (
    singleton   boolean PRIMARY KEY DEFAULT true CHECK (singleton),
    signing_key bytea NOT NULL
);

INSERT INTO wakeline_installation (signing_key)
VALUES (sha256(uuid_send(gen_random_uuid()) || uuid_send(gen_random_uuid())));
