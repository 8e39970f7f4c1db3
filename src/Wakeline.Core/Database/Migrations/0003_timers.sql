CREATE TABLE wakeline_timers (
    id            uuid PRIMARY KEY,
    owner         varchar(255) NOT NULL,
    name          varchar(255) NOT NULL,
    state         text NOT NULL CHECK (state IN ('sleeping', 'paused', 'done', 'cancelled')),
    prompt        text NOT NULL,
    data          text,             -- JSON, as it was sent
    target        jsonb NOT NULL,
    every_seconds double precision, -- with neither this nor cron, it fires once
    cron          text,
    time_zone     text NOT NULL,
    until         timestamptz,
    max_fires     integer,
    missed        text NOT NULL CHECK (missed IN ('once', 'skip', 'all')),
    shard         integer NOT NULL, -- which alarm watches it
    next_at       timestamptz,      -- the next slot
    fires         integer NOT NULL DEFAULT 0,
    last_fired_at timestamptz,
    replaced_by   uuid,
    created_at    timestamptz NOT NULL DEFAULT now(),
    updated_at    timestamptz NOT NULL DEFAULT now()
);

CREATE UNIQUE INDEX wakeline_timers_live ON wakeline_timers (owner, name) WHERE state IN ('sleeping', 'paused');
CREATE INDEX wakeline_timers_due ON wakeline_timers (shard, next_at) WHERE state = 'sleeping';
CREATE INDEX wakeline_timers_listed ON wakeline_timers (created_at, id);
CREATE INDEX wakeline_timers_listed_by_owner ON wakeline_timers (owner, created_at, id);
CREATE INDEX wakeline_timers_ended ON wakeline_timers (updated_at) WHERE state IN ('done', 'cancelled');

ALTER TABLE n8n_postgresql_event_channel ADD COLUMN timer_id uuid;

CREATE INDEX wakeline_commands_firings ON n8n_postgresql_event_channel (timer_id) WHERE timer_id IS NOT NULL;
