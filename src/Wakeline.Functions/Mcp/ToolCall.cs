using System.Text.Json;
using Wakeline.Core;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;

namespace Wakeline.Functions.Mcp;

/// <summary>One call of a tool: who makes it, and its arguments.</summary>
internal sealed class ToolCall
{
    /// <summary>Clients commonly give a call up after a minute.</summary>
    public const int LongestWaitSeconds = 50;

    public const string Wait = "waitSeconds";
    public const string Once = "idempotencyKey";

    private readonly string _tool;
    private readonly Field _body;
    private readonly Fields _fields;

    public ToolCall(ApiKey key, McpTool tool, JsonElement? arguments, CancellationToken callerGone)
    {
        (Key, CallerGone, _tool) = (key, callerGone, tool.Name);
        _body = Field.Body(new RawJson(arguments is { } given ? Leniency.Tidy(tool.Input, given) : "{}").ToElement());
        _fields = _body.Object([.. tool.Arguments.Select(argument => argument.Name)]);
    }

    public ApiKey Key { get; }

    public CancellationToken CallerGone { get; }

    public string Owner => Key.Owner ?? ApiKey.AdminOwner;

    public string Inbox => Key.Inbox ?? ApiKey.UsualInbox(Owner);

    public IdempotencyKey? IdempotencyKey => this[Once] is { } key
        ? IdempotencyKey.Of($"{Key.Id}/mcp/{_tool}", key.Name(), _body.Without(Wait, Once).Value)
        : null;

    public Field? this[string name] => _fields[name];

    public Field Required(string name) => _fields.Required(name);

    /// <summary>The arguments as the body that the HTTP route takes, without those that it has elsewhere.</summary>
    public Field BodyWithout(params string[] names) => _body.Without([Wait, Once, .. names]);

    public PageRequest<TKey> Page<TKey>() => PageRequest.Read<TKey>(_fields, usualLimit: 50);

    /// <summary>A longer wait is shortened, not refused: the reply says how to go on waiting.</summary>
    public TimeSpan Patience(int usualSeconds) =>
        TimeSpan.FromSeconds(Math.Min(this[Wait]?.Number(0, int.MaxValue) ?? usualSeconds, LongestWaitSeconds));
}
