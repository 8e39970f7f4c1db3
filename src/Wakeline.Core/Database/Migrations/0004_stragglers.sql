-- It has ended, but some of its children were locked then and have yet to be called off.
ALTER TABLE wakeline_fanouts ADD COLUMN has_stragglers boolean NOT NULL DEFAULT false;

CREATE INDEX wakeline_fanouts_straggling ON wakeline_fanouts (id) WHERE has_stragglers;

-- Finds a retried child by a callback URL that it had before.
CREATE INDEX wakeline_fanout_items_retried ON wakeline_fanout_items (command_id) WHERE callback_secret IS NOT NULL;
