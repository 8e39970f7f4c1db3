CREATE TABLE wakeline_fanouts (
    id              uuid PRIMARY KEY,
    state           text NOT NULL DEFAULT 'running' CHECK (state IN ('running', 'completed', 'error')),
    target          jsonb NOT NULL,
    notify          jsonb,
    quorum          integer,                    -- successes needed; NULL waits for all
    fail_fast       boolean NOT NULL,
    max_parallel    integer,
    max_attempts    integer NOT NULL,
    timeout_seconds integer NOT NULL,
    total           integer NOT NULL,
    waiting         integer NOT NULL,           -- rows in wakeline_fanout_items
    completed       integer NOT NULL DEFAULT 0,
    failed          integer NOT NULL DEFAULT 0,
    error           jsonb,
    has_stragglers  boolean NOT NULL DEFAULT false, -- it has ended, but children that were locked then are open
    round           integer NOT NULL DEFAULT 1, -- a retry starts a new round, with its own orchestration
    started_at      timestamptz NOT NULL DEFAULT now(),
    watched_at      timestamptz NOT NULL DEFAULT now(), -- when the poller last looked for its orchestration
    created_at      timestamptz NOT NULL DEFAULT now(),
    updated_at      timestamptz NOT NULL DEFAULT now()
);

CREATE INDEX wakeline_fanouts_listed ON wakeline_fanouts (created_at, id);
CREATE INDEX wakeline_fanouts_running ON wakeline_fanouts (watched_at) WHERE state = 'running';

-- Children that are not commands yet. They wait here, where no worker can see them, until max_parallel lets them out.
CREATE TABLE wakeline_fanout_items (
    fanout_id        uuid NOT NULL,
    fanout_index     integer NOT NULL,
    command_id       uuid NOT NULL,
    command          text NOT NULL,

    -- A retried child brings these along, so that its earlier callback URLs mean what they did.
    attempt          integer NOT NULL DEFAULT 0,
    answered_attempt integer NOT NULL DEFAULT 0,
    callback_secret  uuid,
    PRIMARY KEY (fanout_id, fanout_index)
);

ALTER TABLE n8n_postgresql_event_channel
    ADD COLUMN fanout_id    uuid,
    ADD COLUMN fanout_index integer,
    ADD COLUMN counted      boolean NOT NULL DEFAULT false; -- its end is in the fan-out's tally

CREATE UNIQUE INDEX wakeline_commands_children ON n8n_postgresql_event_channel
    (fanout_id, fanout_index) WHERE fanout_id IS NOT NULL;

-- Only children that plain SQL has finished appear here.
CREATE INDEX wakeline_commands_uncounted ON n8n_postgresql_event_channel
    (fanout_id) WHERE fanout_id IS NOT NULL AND NOT counted AND state IN ('completed', 'error');

-- What retention may remove by itself. Children go with their fan-out.
CREATE INDEX wakeline_commands_expendable ON n8n_postgresql_event_channel
    (updated_at) WHERE fanout_id IS NULL AND NOT adopted AND state IN ('completed', 'error');

CREATE INDEX wakeline_fanouts_straggling ON wakeline_fanouts (id) WHERE has_stragglers;

-- Finds a retried child by a callback URL that it had before.
CREATE INDEX wakeline_fanout_items_retried ON wakeline_fanout_items (command_id) WHERE callback_secret IS NOT NULL;
