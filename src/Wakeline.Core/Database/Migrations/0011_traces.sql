-- The W3C traceparent of the span that made the row, so that whichever instance takes it up goes on with that trace.
-- It is NULL unless traces are exported.
ALTER TABLE wakeline_timers ADD COLUMN traceparent text;
ALTER TABLE n8n_postgresql_event_channel ADD COLUMN traceparent text;
ALTER TABLE wakeline_executions ADD COLUMN traceparent text;

-- Not a column: instances from before this migration have prepared SELECT * FROM wakeline_fanouts, which fails if the
-- table's columns change.
CREATE TABLE wakeline_fanout_traces (
    fanout_id   uuid PRIMARY KEY,
    traceparent text NOT NULL
);
