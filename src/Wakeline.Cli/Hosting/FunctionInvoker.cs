using System.Collections.Concurrent;
using System.Reflection;
using Microsoft.AspNetCore.Routing;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Extensions.Abstractions;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;
using Wakeline.Functions;

namespace Wakeline.Cli.Hosting;

/// <summary>Calls functions, binding their parameters as Azure's worker does.</summary>
internal sealed class FunctionInvoker(IServiceProvider services)
{
    private readonly ConcurrentDictionary<string, Call> _calls = new();

    private delegate Task Call(object? trigger, RouteValueDictionary? route);

    private delegate object? Binding(object? trigger, RouteValueDictionary? route);

    /// <summary>Returns the function's own task, which has its result if it has one.</summary>
    public Task Invoke(FunctionMethod function, object? trigger, RouteValueDictionary? route = null) =>
        _calls.GetOrAdd(function.Name, (_, method) => Prepare(method), function.Method)(trigger, route);

    private Call Prepare(MethodInfo method)
    {
        // Azure makes an instance for each call, so function classes hold no state and one instance serves as well.
        var instance = method.IsStatic ? null : ActivatorUtilities.CreateInstance(services, method.DeclaringType!);
        var bindings = Array.ConvertAll(method.GetParameters(), Bind);
        var invoker = MethodInvoker.Create(method);
        return (trigger, route) =>
            (Task)invoker.Invoke(instance, Array.ConvertAll(bindings, bind => bind(trigger, route)).AsSpan())!;
    }

    private Binding Bind(ParameterInfo parameter)
    {
        if (parameter.IsDefined(typeof(TriggerBindingAttribute)))
        {
            return (trigger, _) => trigger;
        }

        if (parameter.IsDefined(typeof(DurableClientAttribute)))
        {
            var client = services.GetRequiredService<DurableTaskClient>();
            return (_, _) => client;
        }

        return parameter.ParameterType == typeof(string)
            ? (_, route) => route?.GetValueOrDefault(parameter.Name!)
            : throw new NotSupportedException($"The local host cannot bind {parameter} of {parameter.Member.Name}.");
    }
}
