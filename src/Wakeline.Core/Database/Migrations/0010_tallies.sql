-- Changes with every change to the variables, so that instances can keep them and need only compare this.
ALTER TABLE wakeline_installation ADD COLUMN variables_stamp uuid NOT NULL DEFAULT gen_random_uuid();

CREATE FUNCTION wakeline_stamp_variables() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER AS $$
BEGIN
    UPDATE wakeline_installation SET variables_stamp = gen_random_uuid();
    RETURN NULL;
END
$$;

CREATE TRIGGER wakeline_stamp AFTER INSERT OR UPDATE OR DELETE OR TRUNCATE ON wakeline_variables
FOR EACH STATEMENT EXECUTE FUNCTION wakeline_stamp_variables();

-- How many of a channel's commands have ended: the sum of its rows here. A statement adds a row of its own, so that no
-- writer waits for another, and the poller folds them. Triggers do it, so that plain SQL is counted too.
CREATE TABLE wakeline_channel_tallies (
    channel   text NOT NULL,
    completed bigint NOT NULL,
    error     bigint NOT NULL,
    is_folded boolean NOT NULL DEFAULT false,
    id        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY -- logical replication needs one to delete by
);

CREATE INDEX wakeline_channel_tallies_by_channel ON wakeline_channel_tallies (channel);
CREATE INDEX wakeline_channel_tallies_unfolded ON wakeline_channel_tallies (channel) WHERE NOT is_folded;

-- It runs as its owner, since another program's role may have rights on the commands alone.
CREATE FUNCTION wakeline_tally() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER AS $$
BEGIN
    IF TG_OP = 'TRUNCATE' THEN
        DELETE FROM wakeline_channel_tallies;
    END IF;

    IF TG_OP IN ('INSERT', 'UPDATE') THEN
        INSERT INTO wakeline_channel_tallies
        SELECT channel_key, count(*) FILTER (WHERE state = 'completed'), count(*) FILTER (WHERE state = 'error')
        FROM added WHERE state IN ('completed', 'error') GROUP BY channel_key;
    END IF;

    IF TG_OP IN ('UPDATE', 'DELETE') THEN
        INSERT INTO wakeline_channel_tallies
        SELECT channel_key, -count(*) FILTER (WHERE state = 'completed'), -count(*) FILTER (WHERE state = 'error')
        FROM removed WHERE state IN ('completed', 'error') GROUP BY channel_key;
    END IF;

    RETURN NULL;
END
$$;

-- Whoever fires the triggers, and with whatever path and temporary tables, names mean the tables of this schema.
DO $$
BEGIN
    EXECUTE format('ALTER FUNCTION wakeline_tally() SET search_path = %I, pg_temp', current_schema());
    EXECUTE format('ALTER FUNCTION wakeline_stamp_variables() SET search_path = %I, pg_temp', current_schema());
END
$$;

REVOKE EXECUTE ON FUNCTION wakeline_tally(), wakeline_stamp_variables() FROM PUBLIC;

CREATE TRIGGER wakeline_tally_inserts AFTER INSERT ON n8n_postgresql_event_channel
REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION wakeline_tally();

CREATE TRIGGER wakeline_tally_updates AFTER UPDATE ON n8n_postgresql_event_channel
REFERENCING NEW TABLE AS added OLD TABLE AS removed FOR EACH STATEMENT EXECUTE FUNCTION wakeline_tally();

CREATE TRIGGER wakeline_tally_deletes AFTER DELETE ON n8n_postgresql_event_channel
REFERENCING OLD TABLE AS removed FOR EACH STATEMENT EXECUTE FUNCTION wakeline_tally();

CREATE TRIGGER wakeline_tally_truncation AFTER TRUNCATE ON n8n_postgresql_event_channel
FOR EACH STATEMENT EXECUTE FUNCTION wakeline_tally();

-- Making the triggers has locked out writers until this commits.
INSERT INTO wakeline_channel_tallies
SELECT channel_key, count(*) FILTER (WHERE state = 'completed'), count(*) FILTER (WHERE state = 'error'), true
FROM n8n_postgresql_event_channel WHERE state IN ('completed', 'error') GROUP BY channel_key;

-- Lists and counts what waits on a channel, however much has ended there.
CREATE INDEX wakeline_commands_waiting ON n8n_postgresql_event_channel
    (channel_key, created_at, id) WHERE state = 'sent';
