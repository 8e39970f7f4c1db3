CREATE TABLE wakeline_workflows (
    id                varchar(128) PRIMARY KEY,
    name              text NOT NULL,
    version_id        uuid NOT NULL,              -- the latest
    active_version_id uuid,
    static_data       text,                       -- JSON, in the order that scripts left it
    static_version    bigint NOT NULL DEFAULT 0,  -- counts its changes
    created_at        timestamptz NOT NULL DEFAULT now(),
    updated_at        timestamptz NOT NULL DEFAULT now()
);

-- A row never changes, so instances cache what they compile from it.
CREATE TABLE wakeline_workflow_versions (
    id          uuid PRIMARY KEY,
    workflow_id varchar(128) NOT NULL REFERENCES wakeline_workflows ON DELETE CASCADE,
    is_inline   boolean NOT NULL DEFAULT false, -- a sub-workflow that one of its nodes spelled out
    document    text NOT NULL,
    name        text, -- this and the description are given at activation
    description text,
    created_at  timestamptz NOT NULL DEFAULT clock_timestamp()
);

CREATE INDEX wakeline_workflow_versions_listed ON wakeline_workflow_versions (workflow_id, created_at, id);

-- The routes of active workflows.
CREATE TABLE wakeline_webhooks (
    kind        text NOT NULL,
    shape       text NOT NULL,    -- the path, with each parameter reduced to a colon
    method      text NOT NULL,
    path        text NOT NULL,
    wild_depth  integer,          -- the number of its parts, if any is a parameter
    workflow_id varchar(128) NOT NULL REFERENCES wakeline_workflows ON DELETE CASCADE,
    version_id  uuid NOT NULL,
    node        text NOT NULL,
    PRIMARY KEY (kind, shape, method)
);

CREATE INDEX wakeline_webhooks_wild ON wakeline_webhooks (kind, wild_depth) WHERE wild_depth IS NOT NULL;
CREATE INDEX wakeline_webhooks_owned ON wakeline_webhooks (workflow_id);

-- The triggers of active workflows that hold a connection. One instance at a time has each, under a lease.
CREATE TABLE wakeline_listeners (
    id          uuid PRIMARY KEY,
    workflow_id varchar(128) NOT NULL REFERENCES wakeline_workflows ON DELETE CASCADE,
    version_id  uuid NOT NULL,
    node        text NOT NULL,
    lease_token uuid,
    due_at      timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE wakeline_tags (
    id         text PRIMARY KEY,
    name       varchar(255) NOT NULL UNIQUE,
    created_at timestamptz NOT NULL DEFAULT now(),
    updated_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE wakeline_workflow_tags (
    workflow_id varchar(128) NOT NULL REFERENCES wakeline_workflows ON DELETE CASCADE,
    tag_id      text NOT NULL REFERENCES wakeline_tags ON DELETE CASCADE,
    PRIMARY KEY (workflow_id, tag_id)
);

CREATE TABLE wakeline_variables (
    id    text PRIMARY KEY,
    key   varchar(255) NOT NULL UNIQUE,
    value text NOT NULL
);
