-- A row changes once, when it is revoked. The key itself is not stored.
CREATE TABLE wakeline_api_keys (
    id                 uuid PRIMARY KEY,
    name               varchar(255) NOT NULL,
    hash               text NOT NULL UNIQUE, -- SHA-256, in hex
    prefix             text NOT NULL,        -- enough of the key for a person to tell which it is
    scope              text NOT NULL CHECK (scope IN ('admin', 'readOnly', 'worker', 'agent')),
    owner              varchar(255) CHECK ((owner IS NOT NULL) = (scope = 'agent')),
    inbox              varchar(255) CHECK ((inbox IS NOT NULL) = (scope = 'agent')),
    channels           text[] NOT NULL,
    workflows          text[] NOT NULL,
    editable_workflows text[] NOT NULL,
    webhook_hosts      text[] NOT NULL,
    created_at         timestamptz NOT NULL DEFAULT now(),
    revoked_at         timestamptz
);

CREATE UNIQUE INDEX wakeline_api_keys_live ON wakeline_api_keys (name) WHERE revoked_at IS NULL;

-- The agent that started it. A firing has the owner of its timer, and a child or a notification that of its fan-out.
ALTER TABLE n8n_postgresql_event_channel ADD COLUMN owner varchar(255);
ALTER TABLE wakeline_fanouts ADD COLUMN owner varchar(255);
ALTER TABLE wakeline_executions ADD COLUMN owner varchar(255);

UPDATE n8n_postgresql_event_channel AS firing SET owner = timer.owner
FROM wakeline_timers timer WHERE timer.id = firing.timer_id AND firing.state IN ('sent', 'processing');

CREATE INDEX wakeline_commands_owned ON n8n_postgresql_event_channel (owner, created_at, id) WHERE owner IS NOT NULL;
CREATE INDEX wakeline_fanouts_owned ON wakeline_fanouts (owner, created_at, id) WHERE owner IS NOT NULL;
CREATE INDEX wakeline_executions_owned ON wakeline_executions (owner, id) WHERE owner IS NOT NULL;
