-- Breaks the fencing from outside, to show that the audit notices. A new holder gets the token of the one before it,
-- so Wakeline cannot tell them apart.
CREATE FUNCTION faults_reuse_token() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    -- A command's token is cleared between its attempts, so it is derived from the id.
    NEW.lease_token := CASE TG_TABLE_NAME
        WHEN 'wakeline_executions' THEN coalesce(OLD.lease_token, NEW.lease_token)
        ELSE md5(NEW.id::text)::uuid
    END;
    RETURN NEW;
END
$$;

CREATE TRIGGER faults_reuse_token BEFORE UPDATE ON n8n_postgresql_event_channel
    FOR EACH ROW WHEN (NEW.lease_token IS NOT NULL) EXECUTE FUNCTION faults_reuse_token();

CREATE TRIGGER faults_reuse_token BEFORE UPDATE ON wakeline_executions
    FOR EACH ROW WHEN (NEW.lease_token IS NOT NULL) EXECUTE FUNCTION faults_reuse_token();
