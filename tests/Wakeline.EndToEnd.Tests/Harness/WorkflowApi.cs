namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>The routes of workflows and executions.</summary>
internal static class WorkflowApi
{
    extension(Api api)
    {
        public async Task<JsonNode> SaveAsync(Flow flow) => (await api.PostAsync("workflows", flow.ToJson())).Is(200);

        /// <summary>Saves and activates.</summary>
        public async Task<Flow> PublishAsync(Flow flow)
        {
            await api.SaveAsync(flow);
            (await api.PostAsync($"workflows/{flow.Id}/activate")).Is(200);
            return flow;
        }

        /// <summary>Starts a run, and does not wait for it.</summary>
        public async Task<JsonNode> StartAsync(Flow flow, object? input = null)
        {
            var answer = await api.PostAsync($"workflows/{flow.Id}/run", new { input });
            return answer.Is(answer.Status == 200 ? 200 : 202);
        }

        public async Task<JsonNode> RunAsync(Flow flow, object? input = null) =>
            (await api.PostAsync($"workflows/{flow.Id}/run?wait=120", new { input })).Is(200);

        public Task<JsonNode> EndedAsync(JsonNode execution) => api.ReadAsync($"executions/{execution.Id}?wait=120");

        public Task WaitingAsync(JsonNode execution) => EventuallyAsync(async () =>
            Assert.Equal("waiting", (await api.ReadAsync($"executions/{execution.Id}")).Text("status")));

        /// <summary>Waits until a workflow has so many executions of a status. The oldest comes first.</summary>
        public async Task<JsonNode[]> ExecutionsAsync(Flow flow, string status, int count)
        {
            JsonNode[] found = [];
            await EventuallyAsync(async () =>
            {
                found = await api.ListAsync($"executions?workflowId={flow.Id}&status={status}&limit=1000");
                Assert.Equal(count, found.Length);
            });
            return [.. Enumerable.Reverse(found)];
        }
    }

    extension(JsonNode execution)
    {
        /// <summary>The output as compact JSON, after checking that the execution has succeeded.</summary>
        public string Output
        {
            get
            {
                Assert.True(execution.Text("status") == "success", execution.ToJsonString());
                return execution["output"]!.ToJsonString().Replace('"', '\'');
            }
        }
    }
}
