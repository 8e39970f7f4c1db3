-- What window memory keeps: a row for each exchange, so that runs on one session never overwrite each other.
CREATE TABLE wakeline_exchanges (
    workflow_id  varchar(128) NOT NULL REFERENCES wakeline_workflows ON DELETE CASCADE,
    session_hash bytea NOT NULL,  -- SHA-256, since a caller chooses the session's id, and it may be any text
    number       bigint GENERATED ALWAYS AS IDENTITY,
    step_key     text NOT NULL,   -- of the step that wrote it, which a crash may repeat
    prompt       bytea NOT NULL,  -- UTF-8, which may hold the NUL that text cannot
    answer       bytea NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (workflow_id, session_hash, number),
    UNIQUE (workflow_id, session_hash, step_key)
);

CREATE INDEX wakeline_exchanges_age ON wakeline_exchanges (created_at);
