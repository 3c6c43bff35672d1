-- +goose Up

-- Tells in one look that nothing is due, however many providers are in use. The test of
-- generation is always true. It keeps the planner from using this index for one provider's grants.
CREATE INDEX oauth_grant_next ON oauth_grant (refresh_at) WHERE refresh_at IS NOT NULL AND generation >= 0;
