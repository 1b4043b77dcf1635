<mapper namespace="MapperGen.Tests.Values.IGauges">
  <resultMap id="gauge" type="Gauge">
    <id property="id" column="gauge_id"/>
    <collection property="readings" ofType="Reading">
      <id property="id" column="id"/>
      <result property="level" column="level"/>
    </collection>
  </resultMap>

  <select id="nested" resultMap="gauge">select 1 as gauge_id, id, level from reading</select>
</mapper>
