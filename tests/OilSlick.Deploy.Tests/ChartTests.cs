using System.Text;
using k8s;
using k8s.Models;

namespace OilSlick.Deploy.Tests;

public sealed class ChartTests
{
    private const string Chart = "helm/oilslick";
    private const string Everything = "--values=tests/OilSlick.Deploy.Tests/everything.yaml";
    private const string Defaults = "--set=replicas=3";

    [Theory]
    [InlineData(Defaults, 5)]
    [InlineData(Everything, 8)]
    public void It_lints_and_renders_a_pod_that_its_other_parts_select(string values, int parts)
    {
        Tool.Succeed("helm", "lint", "--strict", Chart, values);
        var all = Render(values);
        Assert.Equal(parts, all.Count);
        var deployment = all.OfType<V1Deployment>().Single().Spec;
        IDictionary<string, string>[] selectors =
        [
            deployment.Selector.MatchLabels,
            all.OfType<V1Service>().Single().Spec.Selector,
            all.OfType<V1PodDisruptionBudget>().Single().Spec.Selector.MatchLabels,
            all.OfType<V1NetworkPolicy>().Single().Spec.PodSelector.MatchLabels,
        ];
        Assert.All(selectors, selector => Assert.Equal(2, selector.Intersect(deployment.Template.Metadata.Labels).Count()));
        var pod = deployment.Template.Spec;
        Assert.Equal(pod.Volumes.Select(volume => volume.Name), pod.Containers[0].VolumeMounts.Select(mount => mount.Name));
    }

    [Fact]
    public void The_check_of_manifests_refuses_a_misspelt_field() =>
        Assert.ThrowsAny<Exception>(() => Render("--set-json=tolerations=[{\"opertor\":\"Exists\"}]"));

    [Fact]
    public void Silos_are_not_throttled_have_time_to_drain_and_go_one_at_a_time()
    {
        var all = Render(Everything);
        var deployment = all.OfType<V1Deployment>().Single().Spec;
        var (pod, silo) = (deployment.Template.Spec, deployment.Template.Spec.Containers.Single());
        Assert.True(silo.Resources.Requests.ContainsKey("cpu") && !silo.Resources.Limits.ContainsKey("cpu"));
        Assert.Equal(
            ("300", 360), (silo.Env.Single(each => each.Name == "OILSLICK_DRAIN_SECONDS").Value, pod.TerminationGracePeriodSeconds));
        Assert.Equal(
            ("1", "0"), (deployment.Strategy.RollingUpdate.MaxSurge.Value, deployment.Strategy.RollingUpdate.MaxUnavailable.Value));
        Assert.Equal("1", all.OfType<V1PodDisruptionBudget>().Single().Spec.MaxUnavailable.Value);
        Assert.Equal(1, all.OfType<V2HorizontalPodAutoscaler>().Single().Spec.Behavior.ScaleDown.Policies.Single().Value);
        Assert.Null(deployment.Replicas);
        Assert.Equal("status.podIP", silo.Env.Single(each => each.Name == "OILSLICK_SILO_ADDRESS").ValueFrom.FieldRef.FieldPath);
    }

    [Fact]
    public void Secrets_are_only_in_the_secret_and_only_silos_reach_the_silo_port()
    {
        var all = Render(Everything);
        var secret = all.OfType<V1Secret>().Single();
        var pod = all.OfType<V1Deployment>().Single().Spec.Template.Spec;
        Assert.Equal("Host=db;Password=\"a: b#{c}\"", Encoding.UTF8.GetString(secret.Data["OILSLICK_DATABASE"]));
        Assert.Equal(secret.Name(), pod.Containers[0].EnvFrom.Single().SecretRef.Name);
        Assert.DoesNotContain("12345678901234567890", Tool.Succeed("helm", "template", "sea", Chart, Everything));
        Assert.Equal((true, true), (pod.SecurityContext.RunAsNonRoot, pod.Containers[0].SecurityContext.ReadOnlyRootFilesystem));

        var rule = all.OfType<V1NetworkPolicy>().Single().Spec.Ingress.Single(each => each.Ports.Any(port => port.Port.Value == "11111"));
        Assert.Equal("sea", rule.FromProperty.Single().PodSelector.MatchLabels["app.kubernetes.io/instance"]);
    }

    [Theory]
    [InlineData("replcas=2", "replcas")]
    [InlineData("resources.limits.cpu=2", "limits")]
    [InlineData("ingress.enabled=true", "host")]
    [InlineData("secret.create=true", "database")]
    [InlineData("secret.database=x", "secret.create")]
    [InlineData("secret.create=true,secret.database=x,secret.store=y", "secret.token")]
    [InlineData("autoscaling.enabled=true,autoscaling.minReplicas=20", "maxReplicas")]
    public void Values_that_cannot_work_are_refused_by_name(string values, string named)
    {
        var (status, _, error) = Tool.Run("helm", "template", Chart, "--set", values);
        Assert.NotEqual(0, status);
        Assert.Contains(named, error);
    }

    // The client has no model of the Prometheus Operator's ServiceMonitor.
    private static List<object> Render(string values) =>
    [
        .. Tool.Succeed("helm", "template", "sea", Chart, values).Split("\n---\n")
            .Where(document => !document.Contains("kind: ServiceMonitor"))
            .SelectMany(document => KubernetesYaml.LoadAllFromString(document, null, strict: true)),
    ];
}
