-- There is no key to wakeline_workflows, whose row every new execution would then have to lock.
CREATE TABLE wakeline_executions (
    id               bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    workflow_id      varchar(128) NOT NULL,
    version_id       uuid NOT NULL,
    mode             text NOT NULL,
    status           text NOT NULL DEFAULT 'new'
                     CHECK (status IN ('new', 'running', 'waiting', 'success', 'error', 'canceled', 'crashed')),
    key              uuid NOT NULL DEFAULT gen_random_uuid(), -- the start of its idempotency keys
    resume_secret    uuid NOT NULL DEFAULT gen_random_uuid(), -- signs its resume URLs
    request_id       uuid,                                    -- what the caller's Idempotency-Key names

    -- Where it starts. The input is dropped once the first journal has it.
    start_node       text NOT NULL,
    input            bytea,

    -- The checkpoint: the head, with the journals in their own table.
    head             bytea,
    saves            integer NOT NULL DEFAULT 0,

    -- When an instance should next take it: now, when its wait ends, or when its holder's lease runs out.
    due_at           timestamptz,
    lease_token      uuid,
    crashes          integer NOT NULL DEFAULT 0, -- leases that ran out since the last save
    is_prompt        boolean NOT NULL,           -- a caller is likely to be waiting for it
    lane             integer GENERATED ALWAYS AS (
                         CASE WHEN crashes >= 2 THEN 2 WHEN is_prompt THEN 1 ELSE 0 END) STORED,

    -- What it waits for.
    awaits           text CHECK (awaits IN ('time', 'callback', 'commands', 'workflows', 'fanOut')),
    wait_till        timestamptz,
    errand_ids       text[],
    passed_waits     text[] NOT NULL DEFAULT '{}', -- the nodes at which it has waited for a callback, in order
    url_epoch        integer NOT NULL DEFAULT 0,   -- how many of those lay behind it when it last made a resume URL

    -- Who waits for it.
    parent_id        bigint,
    is_awaited       boolean NOT NULL DEFAULT false,
    has_turn         boolean NOT NULL DEFAULT false, -- its next sibling has yet to be let go
    stops_siblings   boolean NOT NULL DEFAULT false,
    depth            integer NOT NULL DEFAULT 0,
    uses_drafts      boolean NOT NULL DEFAULT false, -- it may call workflows that are not active
    command_id       uuid,
    command_token    text,                           -- names the attempt that it runs for
    is_handler       boolean NOT NULL DEFAULT false, -- its output is that command's result

    -- How it ended.
    output           bytea,
    error            text,
    failed_node      text,
    is_kept          boolean NOT NULL DEFAULT true,  -- false under the save settings: hidden, and soon removed
    retry_of         bigint,
    retry_success_id bigint,

    created_at       timestamptz NOT NULL DEFAULT now(),
    started_at       timestamptz,
    stopped_at       timestamptz,

    CONSTRAINT wakeline_executions_stay_ended CHECK (stopped_at IS NULL OR due_at IS NULL AND lease_token IS NULL)
);

CREATE INDEX wakeline_executions_due ON wakeline_executions (lane, due_at) WHERE due_at IS NOT NULL;
CREATE INDEX wakeline_executions_by_workflow ON wakeline_executions (workflow_id, id);
CREATE INDEX wakeline_executions_by_status ON wakeline_executions (status, id) WHERE status <> 'success';
CREATE INDEX wakeline_executions_ended ON wakeline_executions (is_kept, stopped_at) WHERE stopped_at IS NOT NULL;
CREATE INDEX wakeline_executions_by_request ON wakeline_executions (request_id) WHERE request_id IS NOT NULL;
CREATE INDEX wakeline_executions_on_commands ON wakeline_executions (id) WHERE awaits = 'commands';
CREATE INDEX wakeline_executions_open_children ON wakeline_executions
    (parent_id, id) WHERE parent_id IS NOT NULL AND stopped_at IS NULL;
CREATE INDEX wakeline_executions_for_commands ON wakeline_executions
    (command_id) WHERE is_handler AND stopped_at IS NULL;

CREATE TABLE wakeline_execution_journals (
    execution_id bigint NOT NULL REFERENCES wakeline_executions ON DELETE CASCADE,
    number       integer NOT NULL,
    journal      bytea NOT NULL,
    PRIMARY KEY (execution_id, number)
);

CREATE TABLE wakeline_execution_files (
    execution_id bigint NOT NULL REFERENCES wakeline_executions ON DELETE CASCADE,
    hash         text NOT NULL,
    content      bytea NOT NULL,
    PRIMARY KEY (execution_id, hash)
);

-- HTTP requests that an execution has yet to take, or has taken and must answer. This is how a request on one instance
-- meets its run on another.
CREATE TABLE wakeline_execution_requests (
    id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    execution_id    bigint NOT NULL REFERENCES wakeline_executions ON DELETE CASCADE,
    state           text NOT NULL CHECK (state IN ('stored', 'open', 'answered', 'refused')),
    node            text,    -- that took it
    epoch           integer, -- of its resume URL
    live_at_epoch   integer, -- set if the run was waiting for a callback when it came
    digest          bytea,
    idempotency_key bytea,
    request         text,    -- dropped, with the body, once it has been taken
    body            bytea,
    reply           text,
    reply_body      bytea
);

CREATE INDEX wakeline_execution_requests_in_order ON wakeline_execution_requests (execution_id, state, id);
CREATE UNIQUE INDEX wakeline_execution_requests_repeated ON wakeline_execution_requests
    (execution_id, idempotency_key) WHERE idempotency_key IS NOT NULL;

-- The execution that waits for a command or a fan-out.
ALTER TABLE n8n_postgresql_event_channel ADD COLUMN execution_id bigint;
ALTER TABLE wakeline_fanouts ADD COLUMN execution_id bigint;

CREATE INDEX wakeline_commands_awaited ON n8n_postgresql_event_channel
    (execution_id) WHERE execution_id IS NOT NULL AND state IN ('sent', 'processing');
CREATE INDEX wakeline_fanouts_awaited ON wakeline_fanouts (execution_id) WHERE state = 'running';
