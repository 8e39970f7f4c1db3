-- Credentials' token buckets, and the turns of requests that go one at a time. A row changes with every request, so
-- it is not logged: a crash of the database refills the buckets, which at worst earns a 429.
CREATE UNLOGGED TABLE wakeline_rate_limits (
    key        text PRIMARY KEY,
    not_before timestamptz NOT NULL, -- when the bucket next has a token, or when the turn runs out
    holder     uuid                  -- who has the turn
);
