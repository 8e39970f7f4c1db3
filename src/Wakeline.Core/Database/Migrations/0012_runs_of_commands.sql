-- Leads from a command to the executions that it started, also once they have ended.
CREATE INDEX wakeline_executions_by_command ON wakeline_executions (command_id, id) WHERE command_id IS NOT NULL;
