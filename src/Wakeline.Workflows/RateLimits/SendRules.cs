using Wakeline.Workflows.RateLimits;

namespace Wakeline.Workflows;

/// <summary>Which requests must not be under way at the same time, in any run on any instance.</summary>
public enum RequestTurns
{
    /// <summary>Any may overlap.</summary>
    None,

    /// <summary>Those of one credential to one URL, whatever its query.</summary>
    PerEndpoint,

    /// <summary>All of one credential.</summary>
    PerCredential,
}

/// <summary>How a <see cref="ServiceClient"/> retries and spaces its requests.</summary>
public sealed record SendRules
{
    /// <summary>Five retries, from 300 ms apart up to 10 s.</summary>
    public static SendRules Default { get; } = new();

    /// <summary>The options by which users change the rules. List it among a node's parameters.</summary>
    public static Parameter Options { get; } = Parameter.Collection(
        "rateLimiting",
        Ranged("maxRetries", 5, 100).Described("How often a request is repeated after a failure that may pass."),
        Ranged("retryDelay", 300, 3_600_000).Described("Milliseconds before the first retry. It doubles each time."),
        Parameter.Boolean("retryWrites").Described("Whether a POST or PATCH that may have had its effect is repeated."),
        Parameter.Options("serialize", "endpoint", ["off", "endpoint", "credential"])
            .Described("Sends one request at a time to each URL, or one at a time with the credential."),
        Ranged("batchSize", 50, 1_000_000).Described("How many items are handled between pauses."),
        Ranged("batchInterval", 1000, 86_400_000).Described("Milliseconds between batches."));

    /// <summary>How often a request is repeated. With 0 it never is, whatever else is set.</summary>
    public int MaxRetries { get; init; } = 5;

    /// <summary>How many more retries there are for a 429 that says when to come back.</summary>
    public int FreeRetries { get; init; } = 20;

    /// <summary>The wait before the first retry. It doubles for each further one, and jitter adds up to half.</summary>
    public TimeSpan FirstDelay { get; init; } = TimeSpan.FromMilliseconds(300);

    /// <summary>Where the doubling ends. A <c>Retry-After</c> of up to a day is obeyed all the same.</summary>
    public TimeSpan LongestDelay { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Whether a POST or PATCH is repeated after a timeout, a broken connection or a 500, 502 or 504, when the service
    /// may have acted on it. After a 429, a 503 or a refused connection, any method is.
    /// </summary>
    public bool RetriesWrites { get; init; }

    /// <summary>Says which replies that are not a success are worth a retry, in place of the rule by status.</summary>
    public Func<HttpReply, bool>? IsTransient { get; init; }

    /// <summary>Which requests go one at a time.</summary>
    public RequestTurns Turns { get; init; }

    /// <summary>How many items are handled between pauses of <see cref="BatchInterval"/>; 0 for no pauses.</summary>
    public int BatchSize { get; init; }

    /// <summary>The pause before each batch but the first.</summary>
    public TimeSpan BatchInterval { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>These rules, but for what the user has set.</summary>
    /// <param name="parameters">The part of a node's parameters that lists <see cref="Options"/>.</param>
    /// <exception cref="NodeException">An option is out of its range.</exception>
    public SendRules With(Parameters parameters)
    {
        var options = parameters.Section(Options.Name);
        var first = TimeSpan.FromMilliseconds(options.Number("retryDelay", FirstDelay.TotalMilliseconds));
        return this with
        {
            MaxRetries = options.WholeNumber("maxRetries", MaxRetries),
            FirstDelay = first,
            LongestDelay = first > LongestDelay ? first : LongestDelay,
            RetriesWrites = options.Boolean("retryWrites", RetriesWrites),
            Turns = options.Text("serialize") switch
            {
                "" => Turns,
                "off" => RequestTurns.None,
                "endpoint" => RequestTurns.PerEndpoint,
                "credential" => RequestTurns.PerCredential,
                var other => throw new NodeException($"\"serialize\" is \"{other}\". Use off, endpoint or credential."),
            },
            BatchSize = options.WholeNumber("batchSize", BatchSize),
            BatchInterval = TimeSpan.FromMilliseconds(options.Number("batchInterval", BatchInterval.TotalMilliseconds)),
        };
    }

    /// <summary>The jitter is from 0 to 1.</summary>
    internal TimeSpan DelayAfter(int failures, TimeSpan? asked, double jitter)
    {
        var backoff = Waits.Doubling(Math.Max(failures, 1), FirstDelay, LongestDelay);
        return (asked > backoff ? asked.Value : backoff) + (backoff * jitter / 2);
    }

    internal bool MayPass(HttpMethod method, HttpReply reply) => IsTransient?.Invoke(reply) ?? reply.Status switch
    {
        429 or 503 => true,
        408 or (>= 500 and not (501 or 505)) => MayRepeat(method),
        _ => false,
    };

    internal bool MayPass(HttpMethod method, HttpCallException failure) =>
        failure.Code == "ECONNREFUSED" || (failure.Code is "ECONNABORTED" or "ECONNRESET" && MayRepeat(method));

    private static Parameter Ranged(string name, double offered, double max) =>
        Parameter.Number(name, offered).Meeting(new FieldRule(FieldType.Number) { Min = 0, Max = max });

    private bool MayRepeat(HttpMethod method) =>
        RetriesWrites || method.Method is "GET" or "HEAD" or "OPTIONS" or "PUT" or "DELETE";
}
