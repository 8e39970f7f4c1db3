using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Scripting;

/// <summary>One batch of expressions or one run of code, from taking a context to giving it back.</summary>
internal sealed class ScriptCall : IDisposable
{
    private static readonly TimeSpan LongEnoughToBloat = TimeSpan.FromMilliseconds(20);

    private readonly ScriptPool _pool;
    private readonly V8Context _context;
    private readonly RunQuestions _questions;
    private bool _ended;

    public ScriptCall(ScriptPool pool, IScriptHost host, CancellationToken cancellation)
    {
        _pool = pool;
        _questions = new RunQuestions(host, Items);
        _context = pool.Rent();
        Host = host;
        Cancellation = cancellation;
    }

    public IScriptHost Host { get; }

    public CancellationToken Cancellation { get; }

    public ItemTransfer Items { get; } = new();

    /// <summary>How long the call's scripts have computed so far.</summary>
    public TimeSpan BusyTime { get; set; }

    /// <summary>The templates of the batch, whose code V8 asks for if it has not compiled them before.</summary>
    public IReadOnlyList<Template> Templates { get; init; } = [];

    public NodeScript? NodeScript { get; init; }

    /// <summary>Starts an HTTP request. Null where scripts cannot wait for one.</summary>
    public Action<JsonElement>? StartRequest { get; set; }

    /// <summary>Makes the call's first entry into V8, which also tells it the time zone and the clock.</summary>
    public JsonElement Begin(string operation, Action<Utf8JsonWriter> writeProperties) =>
        Enter(operation, Wire.Write(writer =>
        {
            writer.WriteStartObject();
            writer.WriteString("timeZone", Host.TimeZone);
            writer.WriteBoolean("systemClock", Host.Time == TimeProvider.System);
            writeProperties(writer);
            writer.WriteEndObject();
        }));

    public JsonElement Enter(string operation, string argument = "null") =>
        Wire.Read(_context.Enter(this, operation, argument));

    /// <summary>Ends a call that ran to its end. A context whose call is disposed without this is not reused.</summary>
    /// <param name="mayHaveWritten">Whether the scripts could have changed globals, prototypes or static data.</param>
    public void End(bool mayHaveWritten)
    {
        _ended = !mayHaveWritten || Enter("tidy").GetBoolean();
    }

    /// <summary>Answers <c>ask</c> in <c>js/host.js</c> with JSON, or with <c>!</c> and an error's message.</summary>
    public string Answer(string question, string argumentsJson)
    {
        try
        {
            var arguments = Wire.Read(argumentsJson);
            return question switch
            {
                "template" => Wire.Write(Templates[arguments[0].GetInt32()].WriteTo),
                "parseTemplate" => Wire.Write(Template.Parse(arguments[0].GetString()!).WriteTo),
                "nodeScript" => Wire.Write(NodeScript?.Source),
                "request" => Request(arguments[0]),
                _ => _questions.Answer(question, arguments),
            };
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Left to cross by itself, it would become an ordinary error, which makes an expression give nothing.
            return "!" + error.Message;
        }
    }

    public void Dispose()
    {
        if (!_ended || (BusyTime > LongEnoughToBloat && _context.IsBloated))
        {
            _context.Spoil();
        }

        _pool.Return(_context);
    }

    private string Request(JsonElement request)
    {
        var start = StartRequest ?? throw new ScriptException("Requests can be sent only from a Code node.");
        start(request);
        return Wire.Write((JsonNode?)null);
    }
}
