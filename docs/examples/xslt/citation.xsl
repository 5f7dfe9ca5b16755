<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:i="info:fedora/homburg:def/index">
  <xsl:output method="text"/>
  <xsl:param name="joiner" select="'and'"/>

  <xsl:template match="/">
    <xsl:variable name="said" select="i:index/i:object[1]/i:property"/>
    <xsl:for-each select="$said[@name = 'dc:creator']">
      <xsl:if test="position() > 1"><xsl:value-of select="concat(' ', $joiner, ' ')"/></xsl:if>
      <xsl:value-of select="."/>
    </xsl:for-each>
    <xsl:value-of select="concat(' (', $said[@name = 'dc:date'], '). ', $said[@name = 'dc:title'], '.')"/>
  </xsl:template>
</xsl:stylesheet>
