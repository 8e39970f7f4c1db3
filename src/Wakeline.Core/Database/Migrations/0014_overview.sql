-- What the overview shows: a row for each ten seconds in which the poller ran.
CREATE TABLE wakeline_samples (
    at                     timestamptz PRIMARY KEY,
    commands_completed     bigint NOT NULL DEFAULT 0,
    commands_failed        bigint NOT NULL DEFAULT 0,
    executions_succeeded   bigint NOT NULL DEFAULT 0,
    executions_failed      bigint NOT NULL DEFAULT 0,
    backlog                bigint,
    oldest_waiting_seconds double precision
);

CREATE FUNCTION wakeline_sample_of(moment timestamptz) RETURNS timestamptz
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT to_timestamp(floor(date_part('epoch', moment AT TIME ZONE 'UTC') / 10) * 10)
$$;

-- No open command of a channel is older than the earliest of its rows here and the row for all channels, whose name is
-- empty. Without that last row nothing is known.
CREATE TABLE wakeline_floors (
    channel text NOT NULL,
    since   timestamptz NOT NULL,
    id      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY -- logical replication needs one to delete by
);

CREATE INDEX wakeline_floors_by_channel ON wakeline_floors (channel);

-- Now in the order of age, so that a count can start at the floor.
DROP INDEX wakeline_commands_held;
CREATE INDEX wakeline_commands_held ON n8n_postgresql_event_channel
    (channel_key, created_at, lease_expires_at) WHERE state = 'processing';

-- The last condition is always true. It keeps this index for queries that name the deadline: after a vacuum that found
-- nothing open, the planner took it to be empty, and read all of it for any query of open commands.
DROP INDEX wakeline_commands_deadline;
CREATE INDEX wakeline_commands_deadline ON n8n_postgresql_event_channel
    (wakeline_deadline(restarted_at, created_at, timeout_seconds))
    WHERE state IN ('sent', 'processing') AND wakeline_deadline(restarted_at, created_at, timeout_seconds) IS NOT NULL;

-- A statement now leaves one tally, its net change, so that what is above zero is what has newly ended. And a command
-- that begins to wait with an age, such as after a failed attempt, lowers its channel's floor.
CREATE OR REPLACE FUNCTION wakeline_tally() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER AS $$
DECLARE
    aged CONSTANT timestamptz := clock_timestamp() - interval '1 second';
BEGIN
    IF TG_OP = 'TRUNCATE' THEN
        DELETE FROM wakeline_channel_tallies;
    ELSIF TG_OP = 'DELETE' THEN
        INSERT INTO wakeline_channel_tallies
        SELECT channel_key, -count(*) FILTER (WHERE state = 'completed'), -count(*) FILTER (WHERE state = 'error')
        FROM removed WHERE state IN ('completed', 'error') GROUP BY channel_key;
    ELSIF TG_OP = 'INSERT' THEN
        INSERT INTO wakeline_channel_tallies
        SELECT channel_key, count(*) FILTER (WHERE state = 'completed'), count(*) FILTER (WHERE state = 'error')
        FROM added WHERE state IN ('completed', 'error') GROUP BY channel_key;
    ELSE
        INSERT INTO wakeline_channel_tallies
        SELECT channel_key, sum(sign * (state = 'completed')::integer), sum(sign * (state = 'error')::integer)
        FROM (
            SELECT channel_key, state, 1 AS sign FROM added UNION ALL SELECT channel_key, state, -1 FROM removed
        ) changed
        WHERE state IN ('completed', 'error') GROUP BY channel_key;
    END IF;

    IF TG_OP IN ('INSERT', 'UPDATE') THEN
        INSERT INTO wakeline_floors
        SELECT channel_key, min(least(created_at, retry_at))
        FROM added WHERE state = 'sent' AND least(created_at, retry_at) < aged AND channel_key <> ''
        GROUP BY channel_key;
    END IF;

    RETURN NULL;
END
$$;

-- Replacing the function has dropped this.
DO $$
BEGIN
    EXECUTE format('ALTER FUNCTION wakeline_tally() SET search_path = %I, pg_temp', current_schema());
END
$$;
