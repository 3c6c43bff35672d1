--
-- PostgreSQL database dump
--

\restrict cojG22hDeY07osNSFd5s53ufJ1eCld4o1Mw3R3t6CqbjRY0Qj0nfCkwrieUZYUA

-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: river_job_state; Type: TYPE; Schema: public; Owner: -
--

CREATE TYPE public.river_job_state AS ENUM (
    'available',
    'cancelled',
    'completed',
    'discarded',
    'pending',
    'retryable',
    'running',
    'scheduled'
);


--
-- Name: river_job_state_in_bitmask(bit, public.river_job_state); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.river_job_state_in_bitmask(bitmask bit, state public.river_job_state) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT CASE state
        WHEN 'available' THEN get_bit(bitmask, 7)
        WHEN 'cancelled' THEN get_bit(bitmask, 6)
        WHEN 'completed' THEN get_bit(bitmask, 5)
        WHEN 'discarded' THEN get_bit(bitmask, 4)
        WHEN 'pending'   THEN get_bit(bitmask, 3)
        WHEN 'retryable' THEN get_bit(bitmask, 2)
        WHEN 'running'   THEN get_bit(bitmask, 1)
        WHEN 'scheduled' THEN get_bit(bitmask, 0)
        ELSE 0
    END = 1;
$$;


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: api_key; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.api_key (
    id text NOT NULL COLLATE pg_catalog."C",
    organization_id text COLLATE pg_catalog."C",
    name text NOT NULL,
    hash bytea NOT NULL,
    hint text NOT NULL,
    permissions text NOT NULL,
    patterns text NOT NULL,
    created_by text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone,
    last_used_at timestamp with time zone,
    revoked_at timestamp with time zone
);


--
-- Name: audit_event; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.audit_event (
    organization_id text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL,
    actor text NOT NULL,
    actor_id text NOT NULL,
    credential text NOT NULL COLLATE pg_catalog."C",
    detail text NOT NULL,
    count bigint NOT NULL,
    routine boolean NOT NULL
);


--
-- Name: cache_change; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.cache_change (
    xid xid8 DEFAULT pg_current_xact_id() NOT NULL,
    organization_id text NOT NULL,
    credential_name text NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: grant_listing; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.grant_listing (
    grant_id text NOT NULL COLLATE pg_catalog."C",
    organization_id text NOT NULL COLLATE pg_catalog."C",
    listing text NOT NULL
);


--
-- Name: installation; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.installation (
    id text NOT NULL COLLATE pg_catalog."C",
    secret bytea
);


--
-- Name: invitation; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.invitation (
    id text NOT NULL COLLATE pg_catalog."C",
    organization_id text NOT NULL COLLATE pg_catalog."C",
    hash bytea NOT NULL,
    email text NOT NULL,
    role text NOT NULL,
    invited_by text NOT NULL,
    invited_by_id text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: membership; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.membership (
    organization_id text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: oauth_client; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.oauth_client (
    id text NOT NULL COLLATE pg_catalog."C",
    client_id text NOT NULL,
    secret bytea,
    updated_at timestamp with time zone NOT NULL
);


--
-- Name: oauth_flow; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.oauth_flow (
    id text NOT NULL COLLATE pg_catalog."C",
    organization_id text NOT NULL COLLATE pg_catalog."C",
    provider text NOT NULL,
    credential_name text NOT NULL,
    stage text NOT NULL,
    ticket bytea NOT NULL,
    browser bytea,
    user_id text NOT NULL,
    user_name text NOT NULL,
    return_url text NOT NULL,
    client_id text NOT NULL,
    scopes text NOT NULL,
    inputs text NOT NULL,
    secret bytea,
    provider_account_id text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: oauth_grant; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.oauth_grant (
    id text NOT NULL COLLATE pg_catalog."C",
    organization_id text NOT NULL COLLATE pg_catalog."C",
    provider text NOT NULL COLLATE pg_catalog."C",
    credential_name text NOT NULL COLLATE pg_catalog."C",
    status text NOT NULL,
    generation bigint NOT NULL,
    sequence bigint NOT NULL,
    client_id text NOT NULL,
    access_token bytea,
    refresh_token bytea,
    secret_values bytea,
    import_hash bytea,
    plain_values text NOT NULL,
    scopes text NOT NULL,
    settings text NOT NULL,
    issued_at timestamp with time zone NOT NULL,
    access_token_expires_at timestamp with time zone,
    refresh_token_expires_at timestamp with time zone,
    provider_account_id text NOT NULL,
    account_label text NOT NULL,
    account_verified boolean NOT NULL,
    connected_by text NOT NULL,
    connected_by_id text NOT NULL,
    connected_at timestamp with time zone NOT NULL,
    refreshed_at timestamp with time zone,
    refresh_at timestamp with time zone,
    queued_until timestamp with time zone,
    lease_owner text NOT NULL,
    lease_until bigint NOT NULL,
    lease_contested boolean DEFAULT false NOT NULL,
    failures integer NOT NULL,
    retry_at timestamp with time zone,
    last_error text,
    revoked_at timestamp with time zone,
    revoked_by text NOT NULL
)
WITH (fillfactor='70');


--
-- Name: oauth_revocation; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.oauth_revocation (
    id text NOT NULL COLLATE pg_catalog."C",
    organization_id text NOT NULL COLLATE pg_catalog."C",
    provider text NOT NULL,
    credential_name text NOT NULL,
    account_verified boolean NOT NULL,
    secret bytea,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: organization; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.organization (
    id text NOT NULL COLLATE pg_catalog."C",
    slug text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: replica; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.replica (
    id text NOT NULL COLLATE pg_catalog."C",
    key_ids text NOT NULL,
    seen_at timestamp with time zone NOT NULL
);


--
-- Name: river_job; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.river_job (
    id bigint NOT NULL,
    state public.river_job_state DEFAULT 'available'::public.river_job_state NOT NULL,
    attempt smallint DEFAULT 0 NOT NULL,
    max_attempts smallint DEFAULT 25 NOT NULL,
    attempted_at timestamp with time zone,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    finalized_at timestamp with time zone,
    scheduled_at timestamp with time zone DEFAULT now() NOT NULL,
    priority smallint DEFAULT 1 NOT NULL,
    args jsonb NOT NULL,
    attempted_by text[],
    errors jsonb[],
    kind text NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    queue text DEFAULT 'default'::text NOT NULL,
    tags character varying(255)[] DEFAULT '{}'::character varying[] NOT NULL,
    unique_key bytea,
    unique_states bit(8),
    CONSTRAINT finalized_or_finalized_at_null CHECK ((((finalized_at IS NULL) AND (state <> ALL (ARRAY['cancelled'::public.river_job_state, 'completed'::public.river_job_state, 'discarded'::public.river_job_state]))) OR ((finalized_at IS NOT NULL) AND (state = ANY (ARRAY['cancelled'::public.river_job_state, 'completed'::public.river_job_state, 'discarded'::public.river_job_state]))))),
    CONSTRAINT kind_length CHECK (((char_length(kind) > 0) AND (char_length(kind) < 128))),
    CONSTRAINT max_attempts_is_positive CHECK ((max_attempts > 0)),
    CONSTRAINT priority_in_range CHECK (((priority >= 1) AND (priority <= 4))),
    CONSTRAINT queue_length CHECK (((char_length(queue) > 0) AND (char_length(queue) < 128)))
);


--
-- Name: river_job_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.river_job_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: river_job_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.river_job_id_seq OWNED BY public.river_job.id;


--
-- Name: river_leader; Type: TABLE; Schema: public; Owner: -
--

CREATE UNLOGGED TABLE public.river_leader (
    elected_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    leader_id text NOT NULL,
    name text DEFAULT 'default'::text NOT NULL,
    CONSTRAINT leader_id_length CHECK (((char_length(leader_id) > 0) AND (char_length(leader_id) < 128))),
    CONSTRAINT name_length CHECK ((name = 'default'::text))
);


--
-- Name: river_migration; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.river_migration (
    line text NOT NULL,
    version bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT line_length CHECK (((char_length(line) > 0) AND (char_length(line) < 128))),
    CONSTRAINT version_gte_1 CHECK ((version >= 1))
);


--
-- Name: river_notification; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.river_notification (
    id bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    payload text NOT NULL,
    topic text NOT NULL,
    CONSTRAINT topic_length CHECK (((length(topic) > 0) AND (length(topic) < 128)))
);


--
-- Name: river_notification_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.river_notification_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: river_notification_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.river_notification_id_seq OWNED BY public.river_notification.id;


--
-- Name: river_queue; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.river_queue (
    name text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    paused_at timestamp with time zone,
    updated_at timestamp with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);


--
-- Name: schema_version; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.schema_version (
    id integer NOT NULL,
    version_id bigint NOT NULL,
    is_applied boolean NOT NULL,
    tstamp timestamp without time zone DEFAULT now() NOT NULL
);


--
-- Name: schema_version_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.schema_version ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.schema_version_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: setup_link; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.setup_link (
    hash bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: sign_in; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.sign_in (
    hash bytea NOT NULL,
    user_id text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: throttle; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.throttle (
    hash bytea NOT NULL,
    attempts integer NOT NULL,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: user_account; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.user_account (
    id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL COLLATE pg_catalog."C",
    password_hash text NOT NULL,
    sso_issuer text NOT NULL,
    sso_subject text NOT NULL,
    operator boolean NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: river_job id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.river_job ALTER COLUMN id SET DEFAULT nextval('public.river_job_id_seq'::regclass);


--
-- Name: river_notification id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.river_notification ALTER COLUMN id SET DEFAULT nextval('public.river_notification_id_seq'::regclass);


--
-- Data for Name: api_key; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.api_key VALUES ('01MAGQDVH72ZYSRNM7WBC7E8TJ', '01MAGQDVAZDD6DCK2CQ6VX8AE7', 'steps', '\x119b11406e1c8295a0a223e066b7a132abf504cccbc7a516ef8f5b944e9e10e5', 'zc3i', '["read","use","manage"]', '["*"]', 'command line', '2026-12-23 05:54:15.719099+00', NULL, '2026-12-23 05:54:16.857127+00', NULL);


--
-- Data for Name: audit_event; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.audit_event VALUES ('', '01MAGQDV885NF82KNEKAKR039X', 'client.set', 'command line', '', '', 'acme: acme-app', 1, false);
INSERT INTO public.audit_event VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDVB040096624AVC43JTA', 'org.created', 'command line', '', '', 'north', 1, false);
INSERT INTO public.audit_event VALUES ('', '01MAGQDVEF83SNEJY9N953JBEH', 'user.created', 'command line', '', '', 'member@north.example', 1, false);
INSERT INTO public.audit_event VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDVEJ3JD7HJ2TEN5CVW62', 'member.added', 'command line', '', '', 'member@north.example as member', 1, false);
INSERT INTO public.audit_event VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDVH83SB6782FZ83SHW53', 'key.created', 'command line', '', '', 'steps: read, use, manage on *', 1, false);
INSERT INTO public.audit_event VALUES ('', '01MAGQDVS7KD9KBQ1YE08AF30C', 'user.signed_in', 'member@north.example', '01MAGQDVEE4YYA9XMTNSN8YWCX', '', 'with a password', 1, false);
INSERT INTO public.audit_event VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDVVJ4V9CPPKD7WC2T126', 'grant.connected', 'member@north.example', '01MAGQDVEE4YYA9XMTNSN8YWCX', 'gone', 'Acme as ana@example.com', 1, false);
INSERT INTO public.audit_event VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDVWSPQTCZ58136ZX1EGQ', 'grant.revoked', 'steps', '01MAGQDVH72ZYSRNM7WBC7E8TJ', 'gone', 'ana@example.com', 1, false);
INSERT INTO public.audit_event VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDVZ7PJT0PRGRC1VQQQ4R', 'provider.told', 'grantd', '', 'gone', 'The provider revoked the tokens.', 1, false);
INSERT INTO public.audit_event VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDW129XB43R3Q2RX7GBE1', 'grant.connected', 'member@north.example', '01MAGQDVEE4YYA9XMTNSN8YWCX', 'acme_token', 'Acme as ana@example.com', 1, false);
INSERT INTO public.audit_event VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDW2DKEEH55B4E8ZKVDC6', 'grant.connected', 'member@north.example', '01MAGQDVEE4YYA9XMTNSN8YWCX', 'dead', 'Acme as bo@example.com', 1, false);
INSERT INTO public.audit_event VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDW39YC67773Q07CFWQJ3', 'grant.reconnect_required', 'grantd', '', 'dead', 'Acme refused the refresh request with invalid_grant.', 1, false);
INSERT INTO public.audit_event VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDW4C6K4WH54XH4ZESRP0', 'grant.connected', 'member@north.example', '01MAGQDVEE4YYA9XMTNSN8YWCX', 'pending', 'Acme as cy@example.com', 1, false);
INSERT INTO public.audit_event VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDW59WX0XF4WJZTC6EJVJ', 'grant.revoked', 'steps', '01MAGQDVH72ZYSRNM7WBC7E8TJ', 'pending', 'cy@example.com', 1, false);
INSERT INTO public.audit_event VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDC609YH8QDV8CGY8VNRE', 'credential.read', 'steps', '01MAGQDVH72ZYSRNM7WBC7E8TJ', 'acme_token', '', 1, true);
INSERT INTO public.audit_event VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDC60MG7NYE6WWB9PSFA3', 'access.refused', 'steps', '01MAGQDVH72ZYSRNM7WBC7E8TJ', 'dead', 'reconnect_required', 1, false);


--
-- Data for Name: cache_change; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.cache_change VALUES ('753', '01MAGQDVAZDD6DCK2CQ6VX8AE7', 'gone', '2026-12-23 05:54:16.050201+00');
INSERT INTO public.cache_change VALUES ('754', '01MAGQDVAZDD6DCK2CQ6VX8AE7', 'gone', '2026-12-23 05:54:16.088117+00');
INSERT INTO public.cache_change VALUES ('761', '01MAGQDVAZDD6DCK2CQ6VX8AE7', 'acme_token', '2026-12-23 05:54:16.225668+00');
INSERT INTO public.cache_change VALUES ('764', '01MAGQDVAZDD6DCK2CQ6VX8AE7', 'dead', '2026-12-23 05:54:16.26952+00');
INSERT INTO public.cache_change VALUES ('766', '01MAGQDVAZDD6DCK2CQ6VX8AE7', 'dead', '2026-12-23 05:54:16.299129+00');
INSERT INTO public.cache_change VALUES ('769', '01MAGQDVAZDD6DCK2CQ6VX8AE7', 'pending', '2026-12-23 05:54:16.331125+00');
INSERT INTO public.cache_change VALUES ('770', '01MAGQDVAZDD6DCK2CQ6VX8AE7', 'pending', '2026-12-23 05:54:16.359998+00');


--
-- Data for Name: grant_listing; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: installation; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.installation VALUES ('canary', '\x01fe3ae2548d0e018b6264a0bf7566a3ce197060d7ec7de54e3bd1a0691f1dd504c4d5f83c5e71');
INSERT INTO public.installation VALUES ('engine:e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855', NULL);


--
-- Data for Name: invitation; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: membership; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.membership VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', '01MAGQDVEE4YYA9XMTNSN8YWCX', 'member', '2026-12-23 05:54:15.633478+00');


--
-- Data for Name: oauth_client; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.oauth_client VALUES ('acme', 'acme-app', '\x01fe3ae25429cfb8d3a6e070eed3fc0f26f93d8769831ef70428357b0cdc517b099d2d10d7b7c23a8faab65e378cd7c530434bae66', '2026-12-23 05:54:15.432082+00');


--
-- Data for Name: oauth_flow; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: oauth_grant; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.oauth_grant VALUES ('01MAGQDVVCZFD87E8HW5169WYY', '01MAGQDVAZDD6DCK2CQ6VX8AE7', 'acme', 'gone', 'revoked', 2, 1798005256085, 'acme-app', NULL, NULL, NULL, NULL, '{"realm":"42"}', '["read","write"]', '{"spreadsheet_id":"","sheet":""}', '2026-12-23 05:54:16.036195+00', NULL, NULL, 'ana', 'ana@example.com', true, 'member@north.example', '01MAGQDVEE4YYA9XMTNSN8YWCX', '2026-12-23 05:54:16.045778+00', NULL, NULL, NULL, '', 0, false, 0, NULL, NULL, '2026-12-23 05:54:16.085231+00', 'steps');
INSERT INTO public.oauth_grant VALUES ('01MAGQDW0ZVGQND1NWKWPBSC2G', '01MAGQDVAZDD6DCK2CQ6VX8AE7', 'acme', 'acme_token', 'connected', 1, 1798005256225, 'acme-app', '\x01fe3ae254dbe006aa9bdbd3e6821fdc4326276651d79ef69dd9bdad238bf97cacaa3d2d6082396f38d0f0f0a7461e051e02cbce', '\x01fe3ae254091ef1e860dda1015c0db9636cfe91b958d1c336e46de1003891cfec4acb82ec8825eb417b02641bac696aa2b798d99d', '\x01fe3ae254091fc69e7f15fb0160b01706960e00f3e962584d2ca4f2a883ec091d27c108937df290bed8faf848b62bf2539436d76358d6ba0d748f5159f1397e4e3e8d6a', NULL, '{"realm":"42"}', '["read","write"]', '{"spreadsheet_id":"","sheet":""}', '2026-12-23 05:54:16.215702+00', NULL, NULL, 'ana', 'ana@example.com', true, 'member@north.example', '01MAGQDVEE4YYA9XMTNSN8YWCX', '2026-12-23 05:54:16.224973+00', NULL, '2026-12-28 21:03:26.866988+00', NULL, '', 0, false, 0, NULL, NULL, NULL, '');
INSERT INTO public.oauth_grant VALUES ('01MAGQDW2C4RZX16DXQT23NVK1', '01MAGQDVAZDD6DCK2CQ6VX8AE7', 'acme', 'dead', 'reconnect_required', 1, 1798005256297, 'acme-app', '\x01fe3ae254a43d19f8adde7156e503a0890a1514dcb9dd34f2ff3c4f1f8889636bb94c8ee0c29de3da1a4fb50302299adde7', '\x01fe3ae2545df693aeadfdd495688ae7b7c07839c13a3c284dfe062aef600d2b7cc6e7451715004ac07ea0e16201eddecdf3d4', '\x01fe3ae2546e3c43fe4fc5c8271edbba0364e0bec63d09513a1ba34399b3ab514b865a4860c8ed8f683cf989a0efafe8be2758834ec4cdac01823187968200939ba9dddc', NULL, '{"realm":"42"}', '["read","write"]', '{"spreadsheet_id":"","sheet":""}', '2026-12-23 05:54:16.259176+00', NULL, NULL, 'bo', 'bo@example.com', true, 'member@north.example', '01MAGQDVEE4YYA9XMTNSN8YWCX', '2026-12-23 05:54:16.268925+00', NULL, NULL, NULL, '', 1798005266291, false, 1, NULL, '{"code":"invalid_grant","detail":"Acme refused the refresh request with invalid_grant.","at":"2026-12-23T05:54:16.297727421Z"}', NULL, '');
INSERT INTO public.oauth_grant VALUES ('01MAGQDW49W433C91DSMA1KHZF', '01MAGQDVAZDD6DCK2CQ6VX8AE7', 'acme', 'pending', 'revoked', 2, 1798005256359, 'acme-app', NULL, NULL, NULL, NULL, '{"realm":"42"}', '["read","write"]', '{"spreadsheet_id":"","sheet":""}', '2026-12-23 05:54:16.320467+00', NULL, NULL, 'cy', 'cy@example.com', true, 'member@north.example', '01MAGQDVEE4YYA9XMTNSN8YWCX', '2026-12-23 05:54:16.330553+00', NULL, NULL, NULL, '', 0, false, 0, NULL, NULL, '2026-12-23 05:54:16.359339+00', 'steps');


--
-- Data for Name: oauth_revocation; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.oauth_revocation VALUES ('01MAGQDW51C71STD11GR7K1S9Q', '01MAGQDVAZDD6DCK2CQ6VX8AE7', 'acme', 'pending', true, '\x01fe3ae2546258c989c447cc0d31231396e0f0997cda47a2e6263e61c4fb96d22334b6283c315bd0fbf3fac81bbb39096b0e5951909ba8e0155a04d6879702d1a704ef0deee58fc942c45a67f55e00e05559805ea98901c0767d2c2ec088c04bf1875be2cc32a08c5a65defc105081fd5d631d6c1af60e309ca9b7fd8309b6aa52ab34b2d97fb5ae456e5593273603c1ce9845a01f4bdd38b943c0a753e3f67c4c1590ce8366b69f7a9d2f8f0de1755f30cbeb752003f38d48b2ab6b34241269750c36b288b9463b56c3811aa49ccfe6516515b17f6d8dd3e8dd579315383b01daf71d022b68b3584a2bb47080c7af80744a0af340aaff737f9e0752d83fd11ff3337b54561e3e36b87b5951ad6e240b6e69ae08156e6a7a33cf0e57c414894d0fa7', '2026-12-23 05:54:16.35372+00');


--
-- Data for Name: organization; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.organization VALUES ('01MAGQDVAZDD6DCK2CQ6VX8AE7', 'north', 'north', '2026-12-23 05:54:15.519984+00');


--
-- Data for Name: replica; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: river_job; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.river_job VALUES (1, 'completed', 1, 25, '2026-12-23 05:54:16.156405+00', '2026-12-23 05:54:16.079917+00', '2026-12-23 05:54:16.168509+00', '2026-12-23 05:54:16.079917+00', 1, '{"org": "01MAGQDVAZDD6DCK2CQ6VX8AE7", "revocation": "01MAGQDVWEJH8QFC500Q8S7DH1"}', '{vm_2026_12_23T05_54_15_806462}', NULL, 'revoke', '{}', 'provider_acme', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (2, 'available', 0, 25, '2026-12-23 05:54:16.565988+00', '2026-12-23 05:54:16.3546+00', NULL, '2026-12-23 05:54:21.57625+00', 1, '{"org": "01MAGQDVAZDD6DCK2CQ6VX8AE7", "revocation": "01MAGQDW51C71STD11GR7K1S9Q"}', '{vm_2026_12_23T05_54_15_806462}', NULL, 'revoke', '{"snoozes": 1}', 'provider_acme', '{}', NULL, NULL);


--
-- Data for Name: river_leader; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: river_migration; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.river_migration VALUES ('main', 1, '2026-12-23 05:54:15.20762+00');
INSERT INTO public.river_migration VALUES ('main', 2, '2026-12-23 05:54:15.22733+00');
INSERT INTO public.river_migration VALUES ('main', 3, '2026-12-23 05:54:15.289817+00');
INSERT INTO public.river_migration VALUES ('main', 4, '2026-12-23 05:54:15.294844+00');
INSERT INTO public.river_migration VALUES ('main', 5, '2026-12-23 05:54:15.310088+00');
INSERT INTO public.river_migration VALUES ('main', 6, '2026-12-23 05:54:15.387552+00');
INSERT INTO public.river_migration VALUES ('main', 7, '2026-12-23 05:54:15.39379+00');
INSERT INTO public.river_migration VALUES ('main', 8, '2026-12-23 05:54:15.420211+00');


--
-- Data for Name: river_notification; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: river_queue; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.river_queue VALUES ('default', '2026-12-23 05:54:15.892134+00', '{}', NULL, '2026-12-23 05:54:15.892134+00');
INSERT INTO public.river_queue VALUES ('provider_acme', '2026-12-23 05:54:16.152912+00', '{}', NULL, '2026-12-23 05:54:16.152912+00');


--
-- Data for Name: schema_version; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.schema_version VALUES (1, 0, true, '2026-12-23 05:54:14.887748');
INSERT INTO public.schema_version VALUES (2, 1, true, '2026-12-23 05:54:14.902921');
INSERT INTO public.schema_version VALUES (3, 2, true, '2026-12-23 05:54:15.094754');


--
-- Data for Name: setup_link; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: sign_in; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.sign_in VALUES ('\xbb4fa0ad3baaf475d19cdc2cdfa81a18999638d3b1e78c42422c2fe32f9512f2', '01MAGQDVEE4YYA9XMTNSN8YWCX', '2027-01-06 05:54:15.974223+00');


--
-- Data for Name: throttle; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.throttle VALUES ('\x12ca17b49af2289436f303e0166030a21e525d266e209267433801a8fd4071a0', 0, '2026-12-23 06:09:15.900633+00');
INSERT INTO public.throttle VALUES ('\xfb7c296af4e6084b25575d55c1bb4a151e5fc711ad31151d39e43151d413bfb9', 0, '2026-12-23 06:09:15.907338+00');
INSERT INTO public.throttle VALUES ('\xf9d3bf6da05d2ae54c5be96f2bce1a14caa1149d7206075a9e795a00fd9911fb', 0, '2026-12-23 06:09:15.911372+00');


--
-- Data for Name: user_account; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.user_account VALUES ('01MAGQDVEE4YYA9XMTNSN8YWCX', 'member@north.example', '$argon2id$v=19$m=7168,t=5,p=1$qTnN4jfO1QSr5bONrBbw8A$2rDzWl0tD+RdJAqgwZX48uwy/qG0pr4SvrM0lPlrAeY', '', '', false, '2026-12-23 05:54:15.630867+00');


--
-- Name: river_job_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.river_job_id_seq', 2, true);


--
-- Name: river_notification_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.river_notification_id_seq', 1, false);


--
-- Name: schema_version_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.schema_version_id_seq', 3, true);


--
-- Name: api_key api_key_hash_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.api_key
    ADD CONSTRAINT api_key_hash_key UNIQUE (hash);


--
-- Name: api_key api_key_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.api_key
    ADD CONSTRAINT api_key_pkey PRIMARY KEY (id);


--
-- Name: audit_event audit_event_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.audit_event
    ADD CONSTRAINT audit_event_pkey PRIMARY KEY (organization_id, id);


--
-- Name: grant_listing grant_listing_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.grant_listing
    ADD CONSTRAINT grant_listing_pkey PRIMARY KEY (grant_id);


--
-- Name: installation installation_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (id);


--
-- Name: invitation invitation_hash_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.invitation
    ADD CONSTRAINT invitation_hash_key UNIQUE (hash);


--
-- Name: invitation invitation_organization_id_email_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.invitation
    ADD CONSTRAINT invitation_organization_id_email_key UNIQUE (organization_id, email);


--
-- Name: invitation invitation_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.invitation
    ADD CONSTRAINT invitation_pkey PRIMARY KEY (id);


--
-- Name: membership membership_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.membership
    ADD CONSTRAINT membership_pkey PRIMARY KEY (organization_id, user_id);


--
-- Name: oauth_client oauth_client_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.oauth_client
    ADD CONSTRAINT oauth_client_pkey PRIMARY KEY (id);


--
-- Name: oauth_flow oauth_flow_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.oauth_flow
    ADD CONSTRAINT oauth_flow_pkey PRIMARY KEY (id);


--
-- Name: oauth_flow oauth_flow_ticket_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.oauth_flow
    ADD CONSTRAINT oauth_flow_ticket_key UNIQUE (ticket);


--
-- Name: oauth_grant oauth_grant_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.oauth_grant
    ADD CONSTRAINT oauth_grant_pkey PRIMARY KEY (id);


--
-- Name: oauth_revocation oauth_revocation_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.oauth_revocation
    ADD CONSTRAINT oauth_revocation_pkey PRIMARY KEY (id);


--
-- Name: organization organization_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.organization
    ADD CONSTRAINT organization_pkey PRIMARY KEY (id);


--
-- Name: organization organization_slug_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.organization
    ADD CONSTRAINT organization_slug_key UNIQUE (slug);


--
-- Name: replica replica_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.replica
    ADD CONSTRAINT replica_pkey PRIMARY KEY (id);


--
-- Name: river_job river_job_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.river_job
    ADD CONSTRAINT river_job_pkey PRIMARY KEY (id);


--
-- Name: river_leader river_leader_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.river_leader
    ADD CONSTRAINT river_leader_pkey PRIMARY KEY (name);


--
-- Name: river_migration river_migration_pkey1; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.river_migration
    ADD CONSTRAINT river_migration_pkey1 PRIMARY KEY (line, version);


--
-- Name: river_notification river_notification_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.river_notification
    ADD CONSTRAINT river_notification_pkey PRIMARY KEY (id);


--
-- Name: river_queue river_queue_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.river_queue
    ADD CONSTRAINT river_queue_pkey PRIMARY KEY (name);


--
-- Name: schema_version schema_version_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.schema_version
    ADD CONSTRAINT schema_version_pkey PRIMARY KEY (id);


--
-- Name: setup_link setup_link_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.setup_link
    ADD CONSTRAINT setup_link_pkey PRIMARY KEY (hash);


--
-- Name: sign_in sign_in_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sign_in
    ADD CONSTRAINT sign_in_pkey PRIMARY KEY (hash);


--
-- Name: throttle throttle_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.throttle
    ADD CONSTRAINT throttle_pkey PRIMARY KEY (hash);


--
-- Name: user_account user_account_email_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.user_account
    ADD CONSTRAINT user_account_email_key UNIQUE (email);


--
-- Name: user_account user_account_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.user_account
    ADD CONSTRAINT user_account_pkey PRIMARY KEY (id);


--
-- Name: api_key_live_name; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX api_key_live_name ON public.api_key USING btree (COALESCE(organization_id, ''::text), name) WHERE (revoked_at IS NULL);


--
-- Name: audit_event_credential; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX audit_event_credential ON public.audit_event USING btree (organization_id, credential, id);


--
-- Name: audit_event_notable; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX audit_event_notable ON public.audit_event USING btree (organization_id, id) WHERE (NOT routine);


--
-- Name: cache_change_xid; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX cache_change_xid ON public.cache_change USING btree (xid);


--
-- Name: membership_user; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX membership_user ON public.membership USING btree (user_id);


--
-- Name: oauth_flow_expiry; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX oauth_flow_expiry ON public.oauth_flow USING btree (expires_at);


--
-- Name: oauth_flow_user; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX oauth_flow_user ON public.oauth_flow USING btree (organization_id, user_name);


--
-- Name: oauth_grant_account; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX oauth_grant_account ON public.oauth_grant USING btree (provider_account_id) WHERE (revoked_at IS NULL);


--
-- Name: oauth_grant_due; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX oauth_grant_due ON public.oauth_grant USING btree (provider, refresh_at) WHERE (refresh_at IS NOT NULL);


--
-- Name: oauth_grant_expiry; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX oauth_grant_expiry ON public.oauth_grant USING btree (access_token_expires_at);


--
-- Name: oauth_grant_history; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX oauth_grant_history ON public.oauth_grant USING btree (organization_id, credential_name, id) WHERE (revoked_at IS NOT NULL);


--
-- Name: oauth_grant_live_name; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX oauth_grant_live_name ON public.oauth_grant USING btree (organization_id, credential_name) WHERE (revoked_at IS NULL);


--
-- Name: river_job_args_index; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX river_job_args_index ON public.river_job USING gin (args);


--
-- Name: river_job_kind; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX river_job_kind ON public.river_job USING btree (kind);


--
-- Name: river_job_metadata_index; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX river_job_metadata_index ON public.river_job USING gin (metadata);


--
-- Name: river_job_prioritized_fetching_index; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX river_job_prioritized_fetching_index ON public.river_job USING btree (state, queue, priority, scheduled_at, id);


--
-- Name: river_job_state_and_finalized_at_index; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX river_job_state_and_finalized_at_index ON public.river_job USING btree (state, finalized_at) WHERE (finalized_at IS NOT NULL);


--
-- Name: river_job_unique_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX river_job_unique_idx ON public.river_job USING btree (unique_key) WHERE ((unique_key IS NOT NULL) AND (unique_states IS NOT NULL) AND public.river_job_state_in_bitmask(unique_states, state));


--
-- Name: river_notification_created_at_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX river_notification_created_at_idx ON public.river_notification USING btree (created_at);


--
-- Name: river_notification_topic_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX river_notification_topic_id_idx ON public.river_notification USING btree (topic, id);


--
-- Name: sign_in_user; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX sign_in_user ON public.sign_in USING btree (user_id);


--
-- Name: user_account_sso; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX user_account_sso ON public.user_account USING btree (sso_issuer, sso_subject) WHERE (sso_subject <> ''::text);


--
-- Name: api_key api_key_organization_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.api_key
    ADD CONSTRAINT api_key_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organization(id);


--
-- Name: grant_listing grant_listing_grant_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.grant_listing
    ADD CONSTRAINT grant_listing_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.oauth_grant(id);


--
-- Name: grant_listing grant_listing_organization_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.grant_listing
    ADD CONSTRAINT grant_listing_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organization(id);


--
-- Name: invitation invitation_organization_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.invitation
    ADD CONSTRAINT invitation_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organization(id);


--
-- Name: membership membership_organization_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.membership
    ADD CONSTRAINT membership_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organization(id);


--
-- Name: membership membership_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.membership
    ADD CONSTRAINT membership_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.user_account(id);


--
-- Name: oauth_flow oauth_flow_organization_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.oauth_flow
    ADD CONSTRAINT oauth_flow_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organization(id);


--
-- Name: oauth_grant oauth_grant_organization_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.oauth_grant
    ADD CONSTRAINT oauth_grant_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organization(id);


--
-- Name: oauth_revocation oauth_revocation_organization_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.oauth_revocation
    ADD CONSTRAINT oauth_revocation_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organization(id);


--
-- Name: sign_in sign_in_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sign_in
    ADD CONSTRAINT sign_in_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.user_account(id);


--
-- PostgreSQL database dump complete
--

\unrestrict cojG22hDeY07osNSFd5s53ufJ1eCld4o1Mw3R3t6CqbjRY0Qj0nfCkwrieUZYUA

