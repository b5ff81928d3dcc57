-- One script serves H2 and PostgreSQL. H2 cannot roll a table back, so a run that was cut off must be repeatable.

-- Rows are only ever inserted. The key is what stops two editors from publishing the same revision number.
create table if not exists profile_revision (
    profile_id   varchar(64) not null,
    revision     integer not null check (revision >= 1),
    author       varchar not null,
    published_at timestamp with time zone not null,
    reason       varchar not null,
    profile      varchar not null,
    has_analysis boolean not null,
    analysis     varchar,
    primary key (profile_id, revision)
);

create table if not exists editor (
    name          varchar(64) primary key,
    password_hash varchar not null
);

create table if not exists api_token (
    id          varchar(16) primary key,
    editor      varchar(64) not null references editor (name) on delete cascade,
    secret_hash varchar(64) not null unique,
    label       varchar not null,
    created_at  timestamp with time zone not null
);
