-- For the filters of the list of executions. A run from a webhook or a trigger is in none of these.
CREATE INDEX wakeline_executions_children ON wakeline_executions (parent_id, id) WHERE parent_id IS NOT NULL;
CREATE INDEX wakeline_executions_retries ON wakeline_executions (retry_of, id) WHERE retry_of IS NOT NULL;
CREATE INDEX wakeline_executions_by_rare_mode ON wakeline_executions
    (mode, id) WHERE mode IN ('manual', 'error', 'retry');
