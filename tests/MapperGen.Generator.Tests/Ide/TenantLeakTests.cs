namespace MapperGen.Generator.Tests.Ide;

/// <summary>SQL that names the tenant, and reaches another's rows all the same.</summary>
public class TenantLeakTests
{
    [Theory]
    [InlineData("select 1 from «invoice» where ${Invoice.filter} and note = 'a' or id = 2", "an OR")]
    [InlineData("select 1 from «invoice» where id = 1 and (note = 'a' or tenant_id = 1)", "an OR")]
    [InlineData("select 1 from «invoice» i join users u on u.id = i.id and ${Invoice.filter(i)} or u.id = 1", "an OR")]
    [InlineData("<script>select 1 from «invoice» where ${Invoice.filter} <if test='_n > 1'>or id = 2</if></script>", "an OR")]
    [InlineData("select 1 from «invoice» i left join users u on u.id = i.id and ${Invoice.filter(i)}", "outer join")]
    [InlineData("select 1 from «invoice» i left outer join users u on i.tenant_id = 1 where u.id is null", "outer join")]
    [InlineData("select 1 from users u right join «invoice» i on ${Invoice.filter(i)}", "outer join")]
    [InlineData("select 1 from users u full join «invoice» i on ${Invoice.filter(i)}", "outer join")]
    [InlineData("select 1 from «invoice» where tenant_id is not null", "chooses no tenant")]
    [InlineData("select 1 from «invoice» where tenant_id <> 1", "chooses no tenant")]
    [InlineData("select 1 from «invoice» a join «invoice» b on a.tenant_id = b.tenant_id left join users u on 1 = 1", "chooses no tenant")]
    [InlineData("select 1 from «invoice» a join «invoice» b using (tenant_id)", "chooses no tenant")]
    public Task A_condition_that_does_not_hold_for_every_row_is_marked(string sql, string why) =>
        Shop.Methods($"[Select(\"{sql}\")] int M(int _n);").ExpectAsync("MG0219", why);

    [Theory]
    [InlineData("select 1 from invoice where ${Invoice.filter} and (note = 'a' or id = 2)")]
    [InlineData("select 1 from invoice where tenant_id = 1 and id = 1 or tenant_id = 1 and id = 2")]
    [InlineData("select 1 from invoice where 1 = 0 or tenant_id = 1 or tenant_id is null")]
    [InlineData("select 1 from invoice where tenant_id = 1 and case when id = 1 or id = 2 then 1 end = 1")]
    [InlineData("select 1 from invoice where tenant_id is not null and tenant_id in (1, 2)")]
    [InlineData("select 1 from invoice where tenant_id is not distinct from 1")]
    [InlineData("select 1 from invoice where tenant_id is not null /* AllTenants */")]
    [InlineData("select 1 from (select * from invoice where tenant_id is not null) i where i.tenant_id = 1")]
    [InlineData("select 1 from users u left join invoice i on i.id = u.id and ${Invoice.filter(i)} where u.id = 1 or u.id = 2")]
    [InlineData("select 1 from invoice i right join users u on ${Invoice.filter(i)}")]
    [InlineData("select 1 from invoice a left join invoice b on a.tenant_id = b.tenant_id where ${Invoice.filter(a)}")]
    [InlineData("select 1 from invoice a left join invoice b on a.tenant_id = b.tenant_id where ${Invoice.filter(b)}")]
    [InlineData("select 1 from invoice a join invoice b using (tenant_id) where a.tenant_id = 1")]
    [InlineData("select 1 from ${Invoice.live} a join invoice b on a.tenant_id = b.tenant_id")]
    [InlineData("select 1 from invoice i join users u on i.tenant_id = u.id where u.id = 1")]
    [InlineData("select 1 from invoice a where a.tenant_id = 1 and exists (select 1 from invoice b where b.tenant_id = a.tenant_id)")]
    public Task A_condition_that_holds_is_not(string sql) => Shop.Methods($"[Select(\"{sql}\")] int M();").ExpectAsync();

    [Theory]
    [InlineData("insert into «invoice» (id, tenant_id) values (1, 1) on conflict (id) do update set note = excluded.note")]
    [InlineData("insert into «invoice» (id, tenant_id) values (1, 1) on conflict (id) do update set tenant_id = excluded.tenant_id")]
    [InlineData("insert into «invoice» (id, tenant_id) values (1, 1) on duplicate key update note = 'a', tenant_id = values(tenant_id)")]
    [InlineData("replace into «invoice» (id, tenant_id) values (1, 1)")]
    [InlineData("insert or replace into «invoice» values (1, 1, 'a')")]
    public Task An_insert_that_overwrites_any_tenant_s_row_is_marked(string sql) =>
        Shop.Methods($"[Insert(\"{sql}\")] int M();").ExpectAsync("MG0219", "overwrites");

    [Theory]
    [InlineData("insert into invoice (id, tenant_id) values (1, 1) on conflict (id) do nothing")]
    [InlineData("insert into invoice (id, tenant_id) values (1, 1) on conflict (tenant_id, id) do update set note = 'a'")]
    [InlineData("insert into invoice (id) values (1) on conflict (id) do update set note = 'a' where invoice.tenant_id = 1")]
    [InlineData("insert into invoice (id) values (1) on conflict (id) do update set note = 'a' where ${Invoice.filter(invoice)}")]
    [InlineData("insert into invoice (id, tenant_id) values (1, 1) on duplicate key update note = if(tenant_id = 1, 'a', note)")]
    [InlineData("insert into invoice (tenant_id, note) values (1, 'a') on duplicate key update note = 'a'")]
    [InlineData("replace into users (id) values (1)")]
    public Task An_insert_that_keeps_to_its_tenant_is_not(string sql) => Shop.Methods($"[Insert(\"{sql}\")] int M();").ExpectAsync();

    [Fact]
    public Task Interpolated_SQL_is_marked_too() =>
        Shop.Calls(
                """
                db.Query<long>($"select id from «invoice» where tenant_id = {n} and id = 1 or id = 2");
                db.Query<long>($"select id from «invoice» where tenant_id is not null");
                db.Execute($"replace into «invoice» (id, tenant_id) values ({n}, {n})");

                users.Query().Exists($"select 1 from invoice i where i.tenant_id = users.id").List();
                using (db.AllTenants()) db.Query<long>($"select id from invoice where tenant_id is not null");
                """
            )
            .ExpectAsync("MG0529", "other tenants' rows in 'invoice'");
}
