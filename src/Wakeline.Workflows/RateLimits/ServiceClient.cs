using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wakeline.Workflows.RateLimits;

namespace Wakeline.Workflows;

/// <summary>Sends the requests of one run of a node under a credential's rate limit, and retries them.</summary>
/// <remarks>
/// In an <see cref="ItemNode"/>, a wait of five seconds or more parks the run. The item is then handled again from its
/// start, and the requests that it had finished are answered from a record, by their order. So make the same requests
/// in the same order each time. Elsewhere a wait is slept through, and one of over two minutes fails.
/// </remarks>
public sealed partial class ServiceClient
{
    private readonly NodeContext _context;
    private readonly string _type;
    private readonly Allowance _allowance;

    private ServiceClient(NodeContext context, string type, JsonObject credential)
    {
        (_context, _type, Credential) = (context, type, credential);
        Limit = RateLimit.Of(credential, context.Description.Credentials
            .FirstOrDefault(use => use.Type == type && use.RateLimit is not null)?.RateLimit);
        _allowance = new Allowance(context, type == "" ? null : context.ReferenceTo(type), Limit);
    }

    /// <summary>The credential's fields, which the node puts in its requests itself. Never change them.</summary>
    public JsonObject Credential { get; }

    /// <summary>The limit that the credential sets, or else that of its type; null if there is none.</summary>
    public RateLimit? Limit { get; }

    private DateTimeOffset Now => _context.Host.Time.GetUtcNow();

    /// <summary>The client for one of the node's credentials. It is made once in each run of the node.</summary>
    /// <param name="context">The node.</param>
    /// <param name="credentialType">Blank for none: pauses and turns then hold for one host in one workflow.</param>
    /// <exception cref="NodeException">The node names no such credential, or the host does not have it.</exception>
    public static async ValueTask<ServiceClient> ForAsync(NodeContext context, string credentialType = "")
    {
        if (!context.Services.Clients.TryGetValue(credentialType, out var client))
        {
            var credential = credentialType == "" ? [] : await context.GetCredentialAsync(credentialType);
            context.Services.Clients[credentialType] = client = new(context, credentialType, credential);
        }

        return client;
    }

    /// <summary>
    /// Sends a request for the item in hand, and gives the last reply whatever its status. In one that is not a
    /// success, the credential's secret fields are hidden, as are those named like a key, token or password.
    /// </summary>
    /// <param name="call">The request, with its authentication.</param>
    /// <param name="rules">The node's rules, on top of which come the user's <see cref="SendRules.Options"/>.</param>
    /// <exception cref="HttpCallException">The last try got no reply.</exception>
    /// <exception cref="OperationCanceledException">The run was stopped, or is parking. Let it pass.</exception>
    public Task<HttpReply> SendAsync(HttpCall call, SendRules? rules = null)
    {
        var item = _context.Services.Progress?.NextItem ?? 0;
        return SendAsync(
            call,
            (rules ?? SendRules.Default).With(_context.ParametersFor(item)),
            item,
            each => each.SendAsync(_context.Host.Http, _context.Cancellation));
    }

    /// <summary>The same for a node that signs each try, or has several items under way. It is thread-safe.</summary>
    /// <param name="call">The request.</param>
    /// <param name="rules">The rules, which are taken as they are.</param>
    /// <param name="item">The position of the input item that it is for.</param>
    /// <param name="send">Makes one try.</param>
    /// <inheritdoc cref="SendAsync(HttpCall, SendRules)" path="/exception"/>
    public async Task<HttpReply> SendAsync(
        HttpCall call, SendRules rules, int item, Func<HttpCall, Task<HttpReply>> send)
    {
        var (progress, isFirst) = (_context.Services.Progress, false);
        var fresh = new Exchange { StartedAt = Now };
        var exchange = progress?.Begin(item, fresh, out isFirst) ?? fresh;
        if (isFirst && item > 0 && rules.BatchSize > 0 && item % rules.BatchSize == 0)
        {
            exchange.NotBefore ??= Now + rules.BatchInterval;
        }

        using var patience = new Patience(_context, progress);
        while (exchange is { Reply: null, Failure: null })
        {
            await patience.WaitUntilAsync(exchange.NotBefore);
            await using var admission = await _allowance.AdmitAsync(call, rules.Turns, patience);
            try
            {
                await SettleAsync(exchange, call, rules, await send(call));
            }
            catch (HttpCallException failure)
            {
                Settle(exchange, call, rules, failure);
            }
        }

        return exchange.Reply ?? throw exchange.Failure!;
    }

    private async Task SettleAsync(Exchange exchange, HttpCall call, SendRules rules, HttpReply reply)
    {
        if (reply.IsSuccess)
        {
            exchange.Finish(reply, Now);
            return;
        }

        var asked = Waits.RetryAfter(reply, Now);
        var (isLimited, isInReach) = (reply.Status == 429, !(asked > Waits.Longest));
        if (isLimited && isInReach)
        {
            await _allowance.PauseAsync(call, asked ?? rules.DelayAfter(exchange.Failures + 1, asked: null, jitter: 0));
        }

        var isFree = isLimited && asked is not null && exchange.Retries - exchange.Failures < rules.FreeRetries;
        if (!isInReach || !rules.MayPass(call.Method, reply) || !TryPlanRetry(exchange, rules, asked, isFree))
        {
            exchange.Finish(HideSecrets(reply), Now);
        }
    }

    private void Settle(Exchange exchange, HttpCall call, SendRules rules, HttpCallException failure)
    {
        if (!rules.MayPass(call.Method, failure) || !TryPlanRetry(exchange, rules, asked: null, isFree: false))
        {
            exchange.Failure = exchange.Retries == 0
                ? failure
                : new(failure.Code, $"{failure.Message} It was tried {exchange.Retries + 1} times.", failure);
        }
    }

    private bool TryPlanRetry(Exchange exchange, SendRules rules, TimeSpan? asked, bool isFree)
    {
        if (rules.MaxRetries <= 0 || (!isFree && exchange.Failures >= rules.MaxRetries))
        {
            return false;
        }

        exchange.Retries++;
        exchange.Failures += isFree ? 0 : 1;
        exchange.NotBefore = Now + rules.DelayAfter(exchange.Failures, asked, Random.Shared.NextDouble());
        return true;
    }

    private HttpReply HideSecrets(HttpReply reply)
    {
        var marked = _context.Description.Credentials.Where(use => use.Type == _type)
            .SelectMany(use => use.Fields.Where(field => field.IsSecret).Select(field => field.Name));
        var named = Credential.Select(field => field.Key).Where(name => Secret().IsMatch(name));
        var mask = new SecretMask();
        mask.Add(marked.Union(named).Select(name => Js.AsString(Credential[name])?.Trim() ?? ""));
        return mask.Hide(reply);
    }

    [GeneratedRegex("(key|token|secret|password)$", RegexOptions.IgnoreCase)]
    private static partial Regex Secret();
}
