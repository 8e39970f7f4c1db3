-- Credentials' token buckets, and the turns of requests that go one at a time. A row changes with every request, so
-- it is not logged: a crash of the database refills the buckets, which at worst earns a 429.
CREATE UNLOGGED TABLE wakeline_rate_limits (
    key        text PRIMARY KEY,
    not_before timestamptz NOT NULL, -- when the bucket next has a token, or when the turn runs out
    holder     uuid                  -- who has the turn
);

-- The addresses that webhook triggers have given, or are to give, to outside services.
CREATE TABLE wakeline_registrations (
    id          uuid PRIMARY KEY,
    workflow_id varchar(128) NOT NULL REFERENCES wakeline_workflows ON DELETE CASCADE,
    version_id  uuid NOT NULL,
    node        text NOT NULL,
    address     text NOT NULL,
    is_wanted   boolean NOT NULL DEFAULT true,  -- false once its activation is over
    presence    text NOT NULL DEFAULT 'absent', -- at the service: absent, unknown or present
    failures    integer NOT NULL DEFAULT 0,
    due_at      timestamptz NOT NULL            -- when any instance may take it up, if it is not as it is wanted
);

CREATE INDEX wakeline_registrations_owned ON wakeline_registrations (workflow_id);
CREATE INDEX wakeline_registrations_due ON wakeline_registrations (due_at) WHERE NOT is_wanted OR presence <> 'present';
