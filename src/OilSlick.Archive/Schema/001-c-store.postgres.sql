-- The one id that the cluster's store holds too.
CREATE TABLE store_mark (id TEXT PRIMARY KEY);
