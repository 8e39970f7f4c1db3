-- The W3C traceparent of the span that made the row, so that whichever instance takes it up goes on with that trace.
-- It is NULL unless traces are exported.
ALTER TABLE wakeline_timers ADD COLUMN traceparent text;
ALTER TABLE wakeline_fanouts ADD COLUMN traceparent text;
ALTER TABLE n8n_postgresql_event_channel ADD COLUMN traceparent text;
ALTER TABLE wakeline_executions ADD COLUMN traceparent text;
